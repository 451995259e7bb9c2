"""Open a picture of a plan and set it straight."""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError
from scipy import ndimage

from ...model import BriefError
from ...model.axes import turning
from ...model.geometry import Point
from ..files import check_file
from ..limits import PIXELS

Array = Any

_LONGEST_SIDE = 1200  # pixels; a larger picture is reduced
_SHORTEST_SIDE = 48
_MARGIN = 8
_BORDER = 3
_MOST_SKEW = 12.0  # degrees
_EDGE, _DARK = 24, 100  # of 255


@dataclass(frozen=True)
class Scan:
    """A picture as it was saved, and its pixels once upright on a margin of paper."""

    picture: Image.Image
    skew: float  # degrees
    pixels: Array

    def to_pixel(self, percent: Point) -> Point:
        """Return the column and row of a place that is given in per cent."""
        off = (np.array(percent) / 100 - 0.5) * self.picture.size
        x, y = turning(-math.radians(self.skew))((off[0], off[1]))
        return x + self.pixels.shape[1] / 2, y + self.pixels.shape[0] / 2

    def to_percent(self, drawn: Point) -> Point:
        """Return how far across and down a column and a negated row lie."""
        off = drawn[0] - self.pixels.shape[1] / 2, -drawn[1] - self.pixels.shape[0] / 2
        x, y = turning(math.radians(self.skew))(off)
        return 50 + 100 * x / self.picture.width, 50 + 100 * y / self.picture.height


def opened(path: Path) -> Scan:
    """Return a picture with dark lines on light paper."""
    image = _loaded(path)
    if min(image.size) < _SHORTEST_SIDE:
        raise BriefError(
            f"it is only {image.width} by {image.height} pixels. Save it larger."
        )
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE), Image.Resampling.BOX)
    paper = paper_of(np.asarray(image))
    if max(paper) < _DARK and np.median(np.asarray(image.convert("L"))) < _DARK:
        image = ImageOps.invert(image)  # light lines on a dark screen
        paper = paper_of(np.asarray(image))
    elif max(paper) < _DARK:
        paper = (255, 255, 255)  # cropped to its outer walls
    skew = _skew(np.asarray(image))
    upright = ImageOps.expand(image, _MARGIN, paper)
    if skew:
        upright = upright.rotate(skew, Image.Resampling.BICUBIC, True, fillcolor=paper)
    return Scan(image, skew, np.asarray(upright))


def colour_edges(pixels: Array, reach: int = 3, least: int = _EDGE) -> Array:
    """Return the pixels around which the colour changes by so much."""
    channels = np.ascontiguousarray(np.moveaxis(pixels, 2, 0))  # far faster so
    change = ndimage.morphological_gradient(channels, size=(1, reach, reach))
    return change.max(axis=0) > least


def _loaded(path: Path) -> Image.Image:
    check_file(path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)
            with Image.open(path, formats=("PNG", "JPEG")) as file:
                PIXELS.check(file.width * file.height)
                image = ImageOps.exif_transpose(file) or file
                if image.mode.startswith("I"):  # 16 bits of grey
                    image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
                clear = image.convert("RGBA")
    except Image.DecompressionBombError:
        PIXELS.check(math.inf)
        raise
    except (UnidentifiedImageError, OSError, SyntaxError):
        raise BriefError(
            "it is not a whole PNG or JPEG picture. Save it again as one."
        ) from None
    flat = Image.new("RGB", clear.size, "white")
    flat.paste(clear, mask=clear)
    return flat


def paper_of(pixels: Array) -> tuple[int, ...]:
    """Return the colour along the edge of a picture, within any border line."""
    pixels = pixels[_BORDER:-_BORDER, _BORDER:-_BORDER]
    rim = np.concatenate((pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]))
    return tuple(int(value) for value in np.median(rim, axis=0))


def _skew(pixels: Array) -> float:
    """Return the turn at which the edges pile up most sharply along the axes."""
    ys, xs = np.nonzero(colour_edges(pixels))
    if not len(xs):
        raise BriefError("it is blank. Give a picture of a floor plan.")
    chosen = np.random.default_rng(0).permutation(len(xs))[:30_000]
    xs, ys = xs[chosen], ys[chosen]

    def sharpness(degrees: float) -> float:
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        turned = (xs * cos + ys * sin, ys * cos - xs * sin)
        piles = (np.bincount(np.rint(t - t.min()).astype(int)) for t in turned)
        return float(sum(pile @ pile for pile in piles))

    coarse = max(np.arange(-_MOST_SKEW, _MOST_SKEW + 0.1, 0.25), key=sharpness)
    fine = max(coarse + np.arange(-0.24, 0.25, 0.03), key=sharpness)
    return round(float(fine), 2) if sharpness(fine) > 1.01 * sharpness(0) else 0.0
