/** The paper's experiments, and the ablation of the estimator. */
@NullMarked
package dev.tyto.benchmarks;

import org.jspecify.annotations.NullMarked;
