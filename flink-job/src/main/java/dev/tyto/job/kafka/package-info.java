/** The topics, and the job's two ends on them. */
@NullMarked
package dev.tyto.job.kafka;

import org.jspecify.annotations.NullMarked;
