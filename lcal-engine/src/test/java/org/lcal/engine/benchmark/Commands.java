package org.lcal.engine.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lcal.engine.io.files.Folders;

/** Runs whole processes, and times them from start to exit. */
final class Commands {
    private final Path folder;

    record Finished(double seconds, String output) {}

    Commands(Path folder) {
        this.folder = folder;
    }

    Finished run(Path directory, List<String> command) throws IOException, InterruptedException {
        Path log = folder.resolve("last-command.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("MAVEN_OPTS", "-Xmx512m");
        long start = System.nanoTime();
        Process process = builder.start();
        process.getOutputStream().close();
        int status = process.waitFor();
        Finished finished =
                new Finished((System.nanoTime() - start) / 1e9, Files.readString(log, StandardCharsets.ISO_8859_1));
        if (status != 0) {
            throw new IllegalStateException(command.get(0) + " has failed. Its output is in " + log);
        }
        return finished;
    }

    Finished java(List<String> options, Class<?> main, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return run(folder, command);
    }

    double maven(Path project, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("maven"), "-B", "-Dmaven.repo.local=" + System.getProperty("repository")));
        command.addAll(arguments);
        return run(project, command).seconds();
    }

    /** The benchmark runs in the engine's build, before the reactor has reached the plugin. */
    void installPlugin() throws IOException, InterruptedException {
        maven(Path.of(System.getProperty("plugin")), List.of("install", "-DskipTests"));
    }

    /** Runs one of Tranus's programs on a copy of a project's sources, which keeps what earlier ones wrote. */
    double tranus(Path program, String scenario, Path project) throws IOException, InterruptedException {
        Path copy = folder.resolve("tranus-" + project.getFileName());
        for (Map.Entry<String, Path> file :
                Folders.list(project.resolve(Regions.SOURCES)).entrySet()) {
            if (!Files.exists(copy.resolve(file.getKey()))) {
                Folders.copy(file.getValue(), copy.resolve(file.getKey()));
            }
        }
        Finished finished = run(copy, List.of(program.toString(), scenario, "-N"));
        if (!Files.exists(copy.resolve(scenario + "/REG" + scenario + ".L1S"))) {
            throw new IllegalStateException("Tranus wrote no results: " + finished.output());
        }
        Files.writeString(copy.resolve(scenario + ".log"), finished.output());
        return finished.seconds();
    }
}
