package org.lotwise.bench.program;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * The files that a program is made of, as far as its command shows. A script is a file that the command names, or the
 * module after {@code -m}. It is taken to import the files and folders, beside it or in the working folder, that its
 * lines of imports mention.
 *
 * @param code the scripts with all that they import, and the executable unless it is their interpreter on the PATH
 * @param data the other files that the command names, some of which the program may write
 */
public record ProgramFiles(Set<Path> code, Set<Path> data) {
    /** A larger file is not searched for the names of others. */
    private static final long MOST_BYTES_OF_SCRIPT = 1 << 20;

    /** How far below an imported folder files are looked for. */
    private static final int MOST_DEPTH = 4;

    private static final Set<String> SCRIPTS =
            Set.of("py", "jl", "r", "m", "js", "mjs", "ts", "rb", "pl", "lua", "sh", "java", "jar");

    /** A line that may load other code, in any of those languages. */
    private static final Pattern IMPORT = Pattern.compile("(?m)^.*\\b(import|include|using|source|require|load)\\b.*$");

    private static final Pattern WORD = Pattern.compile("[\\w-]+");

    public static ProgramFiles of(ProgramCommand command) {
        List<String> words = command.words();
        List<Path> named = new ArrayList<>();
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i);
            String module = word.replace('.', '/');
            Stream<String> names = words.get(i - 1).equals("-m")
                    ? Stream.of(module + ".py", module + "/__main__.py")
                    : Stream.of(word, word.substring(word.indexOf('=') + 1));
            names.map(File::new)
                    .filter(file -> file.length() > 0 && file.isFile())
                    .map(File::toPath)
                    .forEach(named::add);
        }
        Set<Path> code = new TreeSet<>();
        for (Path file : named) {
            if (SCRIPTS.contains(FilenameUtils.getExtension(file.toString()).toLowerCase(Locale.ROOT))) {
                addWithImports(file, List.of(folderOf(file), Path.of("")), code);
            }
        }
        // An interpreter on the PATH is no part of the program.
        command.executable()
                .filter(file -> code.isEmpty() || command.startsWithPath())
                .ifPresent(file -> addWithImports(file, List.of(folderOf(file)), code));
        return new ProgramFiles(
                code, named.stream().filter(file -> !code.contains(file)).collect(Collectors.toSet()));
    }

    private static void addWithImports(Path script, List<Path> roots, Set<Path> code) {
        String kind = FilenameUtils.getExtension(script.toString());
        if (!code.add(script) || kind.isEmpty()) {
            return;
        }
        Set<String> mentioned = IMPORT.matcher(text(script))
                .results()
                .flatMap(line -> WORD.matcher(line.group()).results())
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        Stream.concat(Stream.of(folderOf(script)), roots.stream())
                .distinct()
                .flatMap(folder -> entries(folder, mentioned))
                .flatMap(entry -> filesOfKind(entry, kind, MOST_DEPTH))
                .forEach(imported -> addWithImports(imported, roots, code));
    }

    /** The entries of a folder whose names, without an extension, are among those given. */
    private static Stream<Path> entries(Path folder, Set<String> names) {
        return children(folder).filter(entry -> names.contains(FilenameUtils.getBaseName(entry.toString())));
    }

    private static Stream<Path> filesOfKind(Path entry, String kind, int depth) {
        return Files.isDirectory(entry)
                ? children(entry).filter(child -> depth > 0).flatMap(child -> filesOfKind(child, kind, depth - 1))
                : Stream.of(entry).filter(file -> FilenameUtils.isExtension(file.toString(), kind));
    }

    private static Stream<Path> children(Path folder) {
        return Stream.ofNullable(folder.toAbsolutePath().toFile().list())
                .flatMap(Stream::of)
                .map(folder::resolve);
    }

    private static Path folderOf(Path file) {
        return file.resolveSibling("");
    }

    /** Empty for a file that is too large or cannot be read. */
    private static String text(Path file) {
        try {
            return Files.size(file) > MOST_BYTES_OF_SCRIPT ? "" : Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
