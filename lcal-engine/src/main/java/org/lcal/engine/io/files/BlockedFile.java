package org.lcal.engine.io.files;

import java.io.IOException;
import java.nio.file.Path;

/** A file could not be moved or deleted, even after a wait. The message is complete, with the file and the remedy. */
public final class BlockedFile extends IOException {
    /** The action is a participle, such as "deleted". */
    BlockedFile(Path file, String action, IOException cause) {
        super(
                file + " could not be " + action + ", because another program has it open or it is protected."
                        + " Close it in any spreadsheet or viewer, and run the command again. If that does not help,"
                        + " check the folder's permissions, and have virus scanners and file synchronisation pass over it.",
                cause);
    }
}
