/** Reports as other tools take them: flat rows, and metrics. */
@NullMarked
package dev.tyto.schemas.view;

import org.jspecify.annotations.NullMarked;
