/** A CPI from its window of samples to its findings: the stages, in order. */
@NullMarked
package dev.tyto.radar.cpi;

import org.jspecify.annotations.NullMarked;
