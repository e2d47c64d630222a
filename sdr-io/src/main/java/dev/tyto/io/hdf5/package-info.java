/** HDF5 files, and so those of MATLAB 7.3, as arrays. */
@NullMarked
package dev.tyto.io.hdf5;

import org.jspecify.annotations.NullMarked;
