/**
 * Stages 1 to 8 in order. A CPI's window of samples comes in, and a few kilobytes of regions go
 * out.
 */
@NullMarked
package dev.tyto.radar.cpi;

import org.jspecify.annotations.NullMarked;
