/** The commands that run the job, or follow it. */
@NullMarked
package dev.tyto.cli.service;

import org.jspecify.annotations.NullMarked;
