/** What passes between operators, and how it and their state become bytes. */
@NullMarked
package dev.tyto.job.wire;

import org.jspecify.annotations.NullMarked;
