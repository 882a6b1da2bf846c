package org.lcal.engine.build;

import java.io.IOException;
import java.io.Serializable;
import java.util.Set;

/**
 * One node of a build: work that gets all its input from a {@link Context}. Its result is current while everything that
 * it read there has the same content. The four kinds differ in what is kept between builds.
 */
public final class Stage<T> {
    final String name;
    final Kind kind;
    final Work<T> work;
    final Set<Class<?>> ignored;

    enum Kind {
        STORED,
        REMADE,
        FRESH,
        SHARED
    }

    /** What a stage does. The result must depend on nothing but what the context gives. */
    public interface Work<T> {
        T run(Context context) throws IOException;
    }

    private Stage(String name, Kind kind, Work<T> work, Set<Class<?>> ignored) {
        this.name = name;
        this.kind = kind;
        this.work = work;
        this.ignored = ignored;
    }

    /** For long work. The result is kept on disk, and only such a stage may write outputs. */
    public static <T extends Serializable> Stage<T> stored(String name, Work<T> work) {
        return new Stage<>(name, Kind.STORED, work, Set.of());
    }

    /**
     * For plain data that are too large to store. Only their fingerprint is kept, and they are made again when they are
     * wanted. Put one between long work and a file of which it needs a part.
     */
    public static <T> Stage<T> remade(String name, Work<T> work) {
        return new Stage<>(name, Kind.REMADE, work, Set.of());
    }

    /** For plain data that cost nothing. It runs in every build, and only it may ask for {@link Context#given}. */
    public static <T> Stage<T> fresh(String name, Work<T> work) {
        return new Stage<>(name, Kind.FRESH, work, Set.of());
    }

    /** For any object that several stages want. It is made once, and whoever gets it has read all that it read. */
    public static <T> Stage<T> shared(Work<T> work) {
        return new Stage<>("", Kind.SHARED, work, Set.of());
    }

    /** The same stage, with a result that counts as unchanged if it differs only in values of one type. */
    public Stage<T> ignoring(Class<?> type) {
        return new Stage<>(name, kind, work, Set.of(type));
    }

    @Override
    public String toString() {
        return name;
    }
}
