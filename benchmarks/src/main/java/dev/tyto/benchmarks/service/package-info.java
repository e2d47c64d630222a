/** Live load on tyto up: latency, cost per receiver, and the soak. */
@NullMarked
package dev.tyto.benchmarks.service;

import org.jspecify.annotations.NullMarked;
