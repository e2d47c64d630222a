/** What the display knows of each network's aircraft. */
@NullMarked
package dev.tyto.display.airspace;

import org.jspecify.annotations.NullMarked;
