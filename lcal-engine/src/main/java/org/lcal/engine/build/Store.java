package org.lcal.engine.build;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.lcal.engine.io.files.Folders;

/**
 * Keeps traces and results between builds. A trace is written last and vouches for its own text and for the result's
 * bytes, so an interrupted or damaged entry is one that is not there.
 */
record Store(Path folder) {
    private Path traceFile(Stage<?> stage) {
        return folder.resolve(stage.name + ".trace");
    }

    private Path resultFile(Stage<?> stage) {
        return folder.resolve(stage.name + ".result");
    }

    /** Whatever the bytes are. */
    static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    Optional<Trace> trace(Stage<?> stage) throws IOException {
        Optional<Trace> trace = parse(stage);
        boolean whole = trace.isEmpty()
                || stage.kind != Stage.Kind.STORED
                || (Files.isRegularFile(resultFile(stage))
                        && trace.get().result().equals(Fingerprint.ofFile(resultFile(stage))));
        return whole ? trace : Optional.empty();
    }

    /** Returns whether the stage had a trace. */
    boolean forget(Stage<?> stage) throws IOException {
        boolean had = Files.exists(traceFile(stage));
        Folders.delete(traceFile(stage));
        return had;
    }

    boolean hasRead(Stage<?> stage, Read read) throws IOException {
        return parse(stage).filter(trace -> trace.reads().containsKey(read)).isPresent();
    }

    private Optional<Trace> parse(Stage<?> stage) throws IOException {
        try {
            return Trace.parse(text(traceFile(stage)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    void save(Stage<?> stage, Trace trace) throws IOException {
        Files.write(Folders.createParent(traceFile(stage)), trace.text().getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the result's fingerprint. */
    <T> String saveResult(Stage<T> stage, T result) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(result);
        }
        byte[] all = bytes.toByteArray();
        Files.write(Folders.createParent(resultFile(stage)), all);
        return Fingerprint.ofBytes(all);
    }

    /** The result of a stage whose trace is current; nothing if it cannot be read after all. */
    @SuppressWarnings("unchecked") // The same stage of the same engine has written it.
    <T> Optional<T> result(Stage<T> stage) {
        try (ObjectInputStream in =
                new ObjectInputStream(new ByteArrayInputStream(Files.readAllBytes(resultFile(stage))))) {
            in.setObjectInputFilter(
                    ObjectInputFilter.Config.createFilter("org.lcal.engine.**;java.lang.*;java.util.*;!*"));
            return Optional.of((T) in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            return Optional.empty();
        }
    }
}
