"""The words that people put above the columns of a room list."""

from __future__ import annotations

import re
from functools import lru_cache

from ...model.room_names import words_of
from .amounts import unit_named

# For each key, its headings from the most to the least telling: where several
# columns could serve, the earliest word wins. "room" and "space" are left out.
_HEADINGS = {
    "id": "id|code|ref|reference|key|number|no|nr|num|tag|raumnummer|raum nr|raumnr|"
    "nummer|numero|codigo|pos|n",
    "name": "name|room|space|program name|programme name|label|area name|raum|raumname|"
    "raumbezeichnung|bezeichnung|piece|local|nom|designation|nombre|espacio|estancia|"
    "habitacion|nome|locale|ambiente|ruimte|naam|accommodation|title|description|item|"
    "raume|pieces|locaux|espace|espacios|recinto|stanza|vano|comodo|divisao|rum|rom|"
    "namn|navn|huone|tila|pomieszczenie|nazwa|nazwa pomieszczenia|mistnost|nazev|"
    "helyiseg|mahal|oda|помещение|наименование|наименование помещения|название|房间|"
    "房间名称|名称|室名|실명",
    "count": "count|quantity|qty|number of|no of|nr of|copies|how many|amount|no off|"
    "number required|no required|nos|qnty|quant|instances|"
    "anzahl|anz|menge|stk|stuck|stuckzahl|raumanzahl|zahl|quantite|qte|nb|nbre|nbr|"
    "nombre of|cantidad|cant|unidades|uds|numero of|n of|quantita|qta|q ta|quantidade|"
    "qtd|qtde|aantal|antal|antall|kpl|maara|ilosc|liczba|szt|pocet|darab|db|adet|sayi|"
    "количество|кол во|кількість|ποσοτητα|数量|個数|室数|수량|عدد|العدد|כמות",
    "type": "type|kind|use|usage|function|category|typ|raumtyp|nutzung|tipo|program|"
    "programme",
    "area": "area|area per|area each|unit area|area per unit|target area|net area|"
    "area net|required area|area required|floor area|net floor area|usable area|"
    "program area|net|each|nia|nfa|flache|flaeche|raumflache|nutzflache|nuf|hnf|nf|"
    "grosse|surface|surface utile|su|shab|superficie|superficie util|sup util|sup|"
    "oppervlakte|opp|square footage|areal|yta|"
    "pinta ala|powierzchnia|pow|plocha|terulet|alan|площадь|面积|面積|면적|"
    "gross area|gia|gfa",
    "total_area": "total area|area total|total net area|total net|total|subtotal|"
    "sub total|sum|gesamtflache|gesamt|summe|surface totale|su totale|"
    "superficie total|sup total",
    "min_area": "min area|area min|area from|flache min|min flache|surface min",
    "max_area": "max area|area max|area to|flache max|max flache|surface max",
    "min_side": "min side|min dimension|min dim|shortest side|min clear width|"
    "clear width|mindestbreite",
    "max_ratio": "max ratio|max aspect ratio|max proportion|max aspect",
    "ratio": "ratio|aspect ratio|proportion|seitenverhaltnis",
    "aspect": "aspect|depth over width",
    "width": "width|w|breite|largeur|ancho|larghezza|breedte",
    "min_width": "min width|width min",
    "max_width": "max width|width max",
    "depth": "depth|length|d|l|tiefe|lange|profondeur|longueur|largo|lunghezza|lengte",
    "min_depth": "min depth|depth min|min length|length min",
    "max_depth": "max depth|depth max|max length|length max",
    "size": "size|fixed size|dimensions|dimension|dims|abmessungen",
    "daylight": "daylight|daylight required|needs daylight|natural light|window|"
    "windows|tageslicht|lumiere naturelle|luz natural",
    "duct": "duct|needs duct|shaft|plumbing|wet|schacht|gaine",
    "duct_distance": "duct distance|max duct distance|distance to duct",
    "faces": "faces|facing|orientation|ausrichtung|orientacion",
    "not_faces": "not faces|not facing|must not face|does not face",
    "at": "at|position|pin|pinned at",
    "group": "group|flat|apartment|dwelling|gruppe|wohnung|groupe|logement",
    "department": "program group|suite name|suite|department|dept|zone|cluster|bereich|"
    "abteilung|departamento|section|sector|division|functional area",
    "level": "level|floor|storey|story|floor name|level name|floor level|geschoss|"
    "etage|ebene|niveau|planta|nivel|piano|verdieping",
    "core": "core",
    "through": "through|walk through|pass through",
    "furniture": "furniture",
    "people": "people|persons|occupants|users|no of people|no of persons|no of users|"
    "number of people|personen",
    "storeys": "storeys high|stories high",  # a plain "Storeys" holds levels
    "outside_door": "outside door|external door|exterior door",
    "unit": "unit|units|uom|area unit|area units|einheit",
    "adjacent": "adjacent|adjacent to|adjacencies|adjacency|next to|must touch|"
    "neighbours|neighbors|connects to|connected to|adjacency requirements|"
    "key adjacencies|direct access to|angrenzend an|neben|liaisons|junto a",
    "open": "open|open to",
    "apart": "apart|apart from|away from|not adjacent to|not next to|must not touch",
    "near": "near|near to|close to|proximity|proximity to|nahe|nahe zu|proximite|"
    "proche de|cerca de",
}
KEYS = tuple(_HEADINGS)
# How a cell starts that says in its own words what it asks for.
ASKING = (
    r"(?:not )?(?:adjacent|next) to|(?:close|open|near) to|near|(?:away|apart) from"
)
EXISTING = r"existing|current|bestand|ist|existante?|actuel(?:le)?"
_RANKED = {
    words_of(words): (key, rank)
    for key, headings in _HEADINGS.items()
    for rank, words in enumerate(headings.split("|"))
}
_SHORTER = {"minimum": "min", "least": "min", "maximum": "max", "greatest": "max"}
_SHORTER |= {"mini": "min", "maxi": "max"}
_QUALIFIER = re.compile(
    r"\b(?:approx|approximate|target|required|needed|needs|proposed|planned|desired|"
    r"preferred|estimated|est|brief|soll|unitaire|per|each|reqd|req|in|the|as)\b"
)
# "Number of rooms" in any language comes down to "number of".
_ROOMS = re.compile(
    r"\b(?:rooms?|spaces?|(?<=of )units|raume|raeume|de[rs]|pieces|locaux|salles|"
    r"espaces|espacios|locales|salas|ambientes|ambienti|locali|vani|stanze|"
    r"ruimte[ns]|rum|rom|pomieszczen|mistnosti|помещении)\b"
)
_THINGS = re.compile(r"\b(?:program(?:me)?s?|functions?|activit(?:y|ies)|zones?)\b")
_OF = re.compile(r"\b(?:de|di|d)\b(?= )")
_OTHER_AREAS = re.compile(
    r"\b(?:person|occupant|head|seat|window|glazing|wall|ceiling|cost|rate|price|"
    rf"(?:{EXISTING})\b|difference|variance|student|pupil|user)"
)
_LAST_RANK = 100
GUESSED = 1000  # the rank of a heading that only mentions an area


def is_existing(heading: str) -> bool:
    """Tell a column that describes the building as it stands today."""
    return re.match(rf"(?:{EXISTING}) ", heading, re.IGNORECASE) is not None


def split_heading(
    text: str, powers: tuple[int, ...] = (2, 1)
) -> tuple[str, str | None]:
    """Return the words of a heading and the unit that it names: "area" and "ft"."""
    words = [_SHORTER.get(word, word) for word in words_of(text[:100]).split()]
    spans = [(s, s + n) for n in (3, 2, 1) for s in reversed(range(len(words) - n + 1))]
    for power in powers:
        for start, end in spans:
            if "in" in words[start:end] and end < len(words):
                continue  # "Area in brief" is not in inches
            if unit := unit_named(" ".join(words[start:end]), power):
                rest = [word for word in words[:start] + words[end:] if word != "in"]
                if power == 2 and rest in ([], ["size"], ["min"], ["max"]):
                    rest = [*(word for word in rest if word != "size"), "area"]
                return " ".join(rest), unit
    return " ".join(words), None


@lru_cache(maxsize=4096)
def key_of(heading: str) -> tuple[str, int] | None:
    """Return the key that a heading stands for, and how far down its list it is."""
    if heading == "#":
        return "id", _LAST_RANK
    for text in (heading, re.sub(r"\(.*?\)|\[.*?\]", " ", heading[:100])):
        words, _ = split_heading(text.replace("#", " no "))
        bare = " ".join(_ROOMS.sub(" ", _OF.sub("of", words)).split())
        plural = words.removesuffix("s")
        if found := _RANKED.get(words) or _RANKED.get(bare) or _RANKED.get(plural):
            return found
    if found := _RANKED.get(" ".join(_QUALIFIER.sub(" ", bare).split())):
        return found[0], _LAST_RANK + found[1]
    if found := _compound(heading, words):
        return found[0], _LAST_RANK + found[1]
    measured = split_heading(heading, powers=(2,))[1] or "area" in words.split()
    if measured and not _OTHER_AREAS.search(words):
        wanted = _QUALIFIER.search(words) is not None
        return "total_area" if "total" in words else "area", GUESSED - wanted
    return None


def key_called(heading: str) -> str:
    """Return the key alone, or "" for a heading that stands for none."""
    found = key_of(heading)
    return found[0] if found else ""


def _compound(heading: str, words: str) -> tuple[str, int] | None:
    """Read "Program ID", and "Zone / Department", whose halves mean the same."""
    if found := _RANKED.get(" ".join(_THINGS.sub(" ", words).split())):
        return found
    halves = [_RANKED.get(split_heading(x)[0]) for x in re.split("[/&]", heading[:100])]
    keys = {half and half[0] for half in halves}
    return halves[0] if len(keys) == 1 else None
