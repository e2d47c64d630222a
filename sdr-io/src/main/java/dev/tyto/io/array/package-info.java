/** Named arrays of numbers, as NumPy, MATLAB and HDF5 hold them, and the channels among them. */
@NullMarked
package dev.tyto.io.array;

import org.jspecify.annotations.NullMarked;
