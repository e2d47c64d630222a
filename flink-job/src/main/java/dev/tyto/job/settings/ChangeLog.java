package dev.tyto.job.settings;

import dev.tyto.job.wire.Sent;
import java.io.Serializable;
import java.util.List;

/**
 * All changes of settings that have been written so far. A starting operator asks for them before
 * its first record, or a backlog could overtake the changes that are meant for it.
 */
@FunctionalInterface
public interface ChangeLog extends Serializable {

  List<Sent> read();
}
