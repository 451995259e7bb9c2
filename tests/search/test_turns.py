"""The order in which threads get their turn."""

import threading

from roomwright.search.turns import Turns, meanwhile


def test_the_lowest_rank_goes_first_once_the_holder_computes():
    turns, order = Turns(), []

    def work(rank):
        with turns.taken(rank):
            order.append(rank)

    threads = [threading.Thread(target=work, args=[rank]) for rank in (3, 1, 2)]
    with turns.taken(0):
        for thread in threads:
            thread.start()
        while len(turns._waiting) < len(threads):
            assert not order
        with meanwhile():
            for thread in threads:
                thread.join()
    assert order == [1, 2, 3]
