"""Reading and resizing pictures against Pillow."""
import ctypes as c
import os
import tempfile
from typing import Any

import numpy as np
from PIL import Image, ImageOps

from bridge import Array, agree, call


class Picture(c.Structure):
    _fields_ = [("width", c.c_size_t), ("height", c.c_size_t), ("data", c.POINTER(c.c_double))]

    def array(self) -> Array:
        return np.ctypeslib.as_array(self.data, (self.height, self.width))


def compare(what: str, image: Image.Image, tolerance: float, **options: Any) -> None:
    with tempfile.NamedTemporaryFile() as file:
        image.save(file.name, what.split()[0], **options)
        call("gw_read_picture", os.fsencode(file.name), c.byref(ours))
        shown = ImageOps.exif_transpose(Image.open(file.name)).convert("RGBA")
    rgba = np.asarray(shown) / 255
    grey = rgba[..., :3] @ [0.299, 0.587, 0.114]
    agree(what, ours.array(), grey * rgba[..., 3] + (1 - rgba[..., 3]) / 2, tolerance)


ours, small = Picture(), Picture()
noise = np.random.default_rng(1).integers(60, 200, (9, 13, 4), dtype=np.uint8)
veiled = Image.fromarray(noise).resize((157, 91))
colour = veiled.convert("RGB")

for mode in ("1", "L", "LA", "P", "RGB", "RGBA"):
    compare(f"PNG {mode}", veiled.convert(mode), 1e-12)
compare("PNG with a transparent colour", colour.quantize(4), 1e-12, transparency=1, bits=2)
for mode in ("L", "RGB", "CMYK"):
    compare(f"JPEG {mode}", colour.convert(mode), 0.006)
compare("JPEG progressive", colour, 0.006, progressive=True)
for orientation in range(1, 9):
    exif = Image.Exif()
    exif[274] = orientation
    for kind in ("JPEG", "PNG"):
        compare(f"{kind} in orientation {orientation}", colour, 0.006, exif=exif)

theirs = Image.fromarray(ours.array().astype(np.float32))
for size in ((20, 30), (100, 100), (201, 7)):
    call("gw_resize", c.byref(ours), *size, c.byref(small))
    agree(f"bicubic resize to {size}", small.array(),
          np.clip(theirs.resize(size, Image.Resampling.BICUBIC), *theirs.getextrema()), 1e-6)
