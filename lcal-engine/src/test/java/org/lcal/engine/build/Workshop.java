package org.lcal.engine.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.numerics.Workers;

/** A folder with made-up stages, which notes those that run. */
final class Workshop {
    final Path project;
    final List<String> ran = Collections.synchronizedList(new ArrayList<>());
    final List<String> progress = new ArrayList<>();
    String version = "1";
    Object given = "";
    private final List<Stage<?>> stages = new ArrayList<>();

    Workshop(Path project) {
        this.project = project;
    }

    <T> Stage<T> add(Stage<T> stage) {
        stages.add(stage);
        return stage;
    }

    Stage<String> stored(String name, Stage.Work<String> work) {
        return add(Stage.stored(name, work));
    }

    /** A stage whose result is the text of a file. */
    Stage<String> reading(String file) {
        return stored("read " + file, context -> read(context, file));
    }

    static String read(Context context, String file) throws IOException {
        return Files.readString(context.open(context.project().resolve(file)));
    }

    Path write(String file, String text) throws IOException {
        return Files.writeString(Folders.createParent(project.resolve(file)), text);
    }

    Session session() throws IOException {
        ran.clear();
        return new Session(new Session.Setup(
                project,
                project.resolve("target"),
                project.resolve("target/cache"),
                version,
                () -> stages,
                given,
                Workers.SERIAL,
                stage -> ran.addAll(stage.kind == Stage.Kind.SHARED ? List.of() : List.of(stage.name)),
                progress::add));
    }

    /** The result in a new session. */
    <T> T get(Stage<T> stage) throws IOException {
        return session().context().get(stage);
    }
}
