"""What an array holds."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Dates = NDArray[np.datetime64]
Shapes = NDArray[np.object_]
Texts = NDArray[np.object_]
