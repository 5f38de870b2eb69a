package org.lotwise.bench.program;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;

/** A method's name, and the words of the command that starts its program. No shell ever sees them. */
public record ProgramCommand(String name, List<String> words) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\d][\\p{L}\\d_.+-]{0,63}");
    private static final String EXAMPLE = "as in --program mine=\"python3 my_method.py\".";

    /** From the values of {@code --program}. Each program must be there to run. */
    public static List<ProgramCommand> parseAll(List<String> flags) {
        List<ProgramCommand> commands = new ArrayList<>();
        for (String flag : flags) {
            ProgramCommand command = parse(flag);
            if (commands.stream().anyMatch(other -> other.isCalled(command.name))) {
                throw new InvalidInputException(
                        "--program has the name " + command.name + " twice; give each program its own.");
            }
            if (Method.all().stream().anyMatch(method -> command.isCalled(method.name()))) {
                throw new InvalidInputException(
                        "--program has the name " + command.name + ", which a method has already; choose another.");
            }
            command.checkExecutable();
            commands.add(command);
        }
        return commands;
    }

    static ProgramCommand parse(String flag) {
        String[] parts = flag.split("=", 2);
        if (parts.length < 2 || !NAME.matcher(parts[0].strip()).matches()) {
            throw new InvalidInputException("--program is " + Text.quote(flag)
                    + "; give a name of letters, digits and hyphens, then = and a command, " + EXAMPLE);
        }
        String name = parts[0].strip();
        List<String> words = split(name, parts[1]);
        if (words.isEmpty() || words.get(0).isEmpty()) {
            throw new InvalidInputException("--program " + name + " has no command; give one, " + EXAMPLE);
        }
        return new ProgramCommand(name, words);
    }

    public boolean isCalled(String other) {
        return name.equalsIgnoreCase(other.strip());
    }

    /** At spaces outside quotes. A backslash is an ordinary letter, as paths on Windows need, but before a space. */
    private static List<String> split(String name, String command) {
        List<String> words = new ArrayList<>();
        Matcher part = Pattern.compile("\\G(?:(\\s+)|\"([^\"]*)\"|'([^']*)'|\\\\( )|([^\\s\"']))")
                .matcher(command);
        boolean inWord = false;
        int end = 0;
        while (part.find()) {
            end = part.end();
            if (part.group(1) == null) {
                String text = IntStream.rangeClosed(2, part.groupCount())
                        .mapToObj(part::group)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining());
                words.add(inWord ? words.remove(words.size() - 1) + text : text);
            }
            inWord = part.group(1) == null;
        }
        if (end < command.length()) {
            throw new InvalidInputException("--program " + name + " has a quote that is never closed, in "
                    + Text.quote(command) + "; close it, or put it within quotes of the other kind.");
        }
        return List.copyOf(words);
    }

    /** The file that the first word names, if it is there. */
    Optional<Path> executable() {
        String first = words.get(0);
        Stream<File> places = startsWithPath()
                ? Stream.of(new File(first))
                : Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "")
                                .split(File.pathSeparator, -1))
                        .map(folder -> new File(folder.isEmpty() ? "." : folder, first));
        return places.flatMap(file -> Stream.of(file, new File(file + ".exe"), new File(file + ".bat")))
                .filter(ProgramCommand::isProgram)
                .map(File::toPath)
                .findFirst();
    }

    boolean startsWithPath() {
        return words.get(0).contains("/") || words.get(0).contains(File.separator);
    }

    private void checkExecutable() {
        if (executable().isEmpty()) {
            throw new InvalidInputException(
                    "--program " + name + " starts with " + Text.quote(words.get(0)) + ", which is "
                            + (startsWithPath() ? "not an executable file" : "not on the PATH")
                            + "; start with a program or an interpreter, " + EXAMPLE
                            + " No shell runs it, so ~ and variables are not expanded.");
        }
    }

    /** Windows gives a Store app, such as its python3, an alias that Java can neither follow nor see as a file. */
    private static boolean isProgram(File file) {
        return (file.isFile() && file.canExecute()) || (file.getName().endsWith(".exe") && isAlias(file));
    }

    private static boolean isAlias(File file) {
        try {
            return Files.readAttributes(file.toPath(), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    .isOther();
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }
}
