/** Simulated scenes, as recordings and as live receivers. */
@NullMarked
package dev.tyto.cli.simulate;

import org.jspecify.annotations.NullMarked;
