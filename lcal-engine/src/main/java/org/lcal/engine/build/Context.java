package org.lcal.engine.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.lcal.engine.io.files.FileAccess;
import org.lcal.engine.numerics.Workers;

/** All that a stage may know. It records each question with the fingerprint of its answer. */
public final class Context implements FileAccess {
    private final Session session;
    private final Stage<?> stage;
    private final Map<Read, String> reads = Collections.synchronizedMap(new LinkedHashMap<>());
    private final List<Node<?>> usedOutputs = new CopyOnWriteArrayList<>();
    private final AtomicLong waited = new AtomicLong();
    private volatile boolean finished;

    Context(Session session, Stage<?> stage) {
        this.session = session;
        this.stage = stage;
    }

    /** The result of another stage, which is brought up to date first. Its failure is thrown here. */
    public <T> T get(Stage<T> other) {
        long start = System.nanoTime();
        Node<T> node = session.node(other);
        try {
            if (other.kind == Stage.Kind.SHARED) {
                node.reads().forEach(this::note);
            } else {
                note(new Read(Read.Kind.RESULT, other.name), node.fingerprint(Read.Kind.RESULT));
            }
            return node.result();
        } finally {
            waited.addAndGet(System.nanoTime() - start);
        }
    }

    /** Brings the files of another stage up to date, for this one to read or to add to. Its own outputs go whenever the other runs again. */
    public void useOutputsOf(Stage<?> other) {
        long start = System.nanoTime();
        note(new Read(Read.Kind.OUTPUTS, other.name), session.node(other).fingerprint(Read.Kind.OUTPUTS));
        session.update(other);
        usedOutputs.add(session.node(other));
        waited.addAndGet(System.nanoTime() - start);
    }

    /** What the session was started with. It is not recorded, so a fresh stage must pick the part that counts. */
    public <T> T given(Class<T> type) {
        require(stage.kind == Stage.Kind.FRESH, "is not fresh, and cannot have what was given");
        return type.cast(session.setup().given());
    }

    @Override
    public Path open(Path file) {
        ask(Read.Kind.CONTENT, file, "");
        return file;
    }

    @Override
    public SortedMap<String, Path> list(Path folder) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        session.sources()
                .answer(ask(Read.Kind.FILES, folder, ""))
                .orElseThrow(() -> new IOException(folder + " cannot be listed"))
                .forEach(name -> files.put(name, folder.resolve(name)));
        return files;
    }

    /** The names directly in a folder that match a regular expression, in order. */
    public List<String> names(Path folder, String pattern) {
        return session.sources().answer(ask(Read.Kind.NAMES, folder, pattern)).orElseThrow();
    }

    public boolean exists(Path path) {
        return !presence(path).equals("none");
    }

    public boolean isFolder(Path path) {
        return presence(path).equals("folder");
    }

    private String presence(Path path) {
        return session.sources()
                .answer(ask(Read.Kind.PRESENCE, path, ""))
                .orElseThrow()
                .get(0);
    }

    private Read ask(Read.Kind kind, Path path, String pattern) {
        Read read = new Read(kind, session.sources().nameOf(path), pattern);
        note(read, session.sources().fingerprint(read));
        return read;
    }

    private void note(Read read, String fingerprint) {
        // A result may read a file again later, but one that it had not read would be on no record.
        require(!finished || reads.containsKey(read), "has ended, and cannot read " + read.name());
        reads.putIfAbsent(read, fingerprint);
    }

    /** Makes a file or folder this stage's own, removes what is there, and returns the path. It may stay unwritten. */
    public Path output(Path path) throws IOException {
        require(stage.kind == Stage.Kind.STORED, "is not stored, and cannot write " + path);
        session.outputs().claim(stage.name, path.normalize());
        return path;
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException("The stage '" + stage + "' " + otherwise);
        }
    }

    /** Where the sources are, which no result depends on. */
    public Path project() {
        return session.setup().project();
    }

    /** Likewise for the outputs. */
    public Path buildFolder() {
        return session.setup().outputs();
    }

    public Workers workers() {
        return session.setup().workers();
    }

    /** Says where long work stands. Any thread may call it, and it may end the work with an exception. */
    public void progress(String line) {
        session.setup().progress().accept(line);
    }

    /** Ends the record, and returns it. */
    Map<Read, String> finish() {
        finished = true;
        return reads;
    }

    List<Node<?>> usedOutputs() {
        return usedOutputs;
    }

    long nanosWaited() {
        return waited.get();
    }
}
