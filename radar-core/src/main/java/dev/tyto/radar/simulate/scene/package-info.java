/** What a simulated receiver hears, and the truth about it. No samples are made here. */
@NullMarked
package dev.tyto.radar.simulate.scene;

import org.jspecify.annotations.NullMarked;
