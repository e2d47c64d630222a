/** The job's own settings, and the changes that reach it while it runs. */
@NullMarked
package dev.tyto.job.settings;

import org.jspecify.annotations.NullMarked;
