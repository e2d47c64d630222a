/** The one web page, live or as a recording's report, and the JSON that it draws. */
@NullMarked
package dev.tyto.display.page;

import org.jspecify.annotations.NullMarked;
