/** What GNU Radio's file meta sink writes. */
@NullMarked
package dev.tyto.io.gnuradio;

import org.jspecify.annotations.NullMarked;
