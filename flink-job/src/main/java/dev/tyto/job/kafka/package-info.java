/** The job's source and sink on Kafka. */
@NullMarked
package dev.tyto.job.kafka;

import org.jspecify.annotations.NullMarked;
