package org.lcal.engine.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;

/** How a reader comes by its files, so that whoever has asked for the reading knows what it rests on. */
public interface FileAccess {
    /** For a reading that nobody keeps a record of. */
    FileAccess UNRECORDED = new FileAccess() {
        @Override
        public Path open(Path file) {
            return file;
        }

        @Override
        public SortedMap<String, Path> list(Path folder) throws IOException {
            return Files.isDirectory(folder) ? Folders.list(folder) : new TreeMap<>();
        }
    };

    /** Returns the path of a file whose content is about to be read. It need not exist. */
    Path open(Path file);

    /** The files under a folder as {@link Folders#list} names them, or none if it is no folder. */
    SortedMap<String, Path> list(Path folder) throws IOException;
}
