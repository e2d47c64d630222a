/** The job's operators: thin shells, with state, round the stages. */
@NullMarked
package dev.tyto.job.operator;

import org.jspecify.annotations.NullMarked;
