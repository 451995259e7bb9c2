"""The figures that more than one module goes by, in metres and square metres.

Those of room types are in `room_types`.
"""

DOOR_WIDTH = 0.9
STOREY_HEIGHT = 3.0
WALL_THICKNESS = 0.15
WIDEST_LEAF = 1.25  # a wider door is a double one
LEAST_GATE = 2.4  # of a garage
JAMB = 0.25  # of wall between a corner and a door, where there is room for it

LEAST_WINDOW = 0.3  # of window, or of a wall that faces a side
GOOD_FRONT = 2.1  # of outer wall, to take a proper window
LEAST_DUCT = 0.1  # of wall along a duct

EASY_RATIO = 1.5  # up to this, a room is as good as square
CUSTOM_WEIGHT = 0.1  # of what goes without saying; the designer's wishes go first

SMALLEST_COURT = 9.0  # a smaller void in a building is a gap
LARGEST_HOME = 250.0  # on a storey; a larger building has public corridors
ROOMS_SHARE = 0.82  # of a building, beside its corridors
SPARE_BELOW = 0.65  # rooms that take less of a storey may leave the rest spare
PUBLIC_CORRIDOR = 1.5  # the width aimed at there
LEAST_PUBLIC_CORRIDOR = 1.2
MOST_CORRIDORS = 0.285  # of a floor; more is a flaw
SAME_WIDTH = 0.025  # the share by which two copies of a room may differ
STAIRS_APART = 0.5  # share of the diagonal, aimed at between the two farthest
LEAST_STAIRS_APART = 0.37  # and below which they are one way out
