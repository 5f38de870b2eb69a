package org.lotwise.milp.internal.gurobi;

import java.util.regex.Pattern;

/**
 * Why an environment did not start. Gurobi gives most of the reasons one code, 10009, so only its text tells them
 * apart.
 */
final class LicenceProblem {
    /**
     * A floating licence with no token left, a single-use one that another process holds, and a web licence's limit.
     */
    private static final Pattern BUSY = Pattern.compile(
            "(?i)use limit|tokens? .*in use|no tokens?\\b.*available|another gurobi process|too many sessions|overage");

    private static final Pattern UNREACHABLE =
            Pattern.compile("(?i)(failed to|unable to|could ?n.?t|cannot) (connect|resolve)|timed? ?out");
    private static final Pattern MISSING =
            Pattern.compile("(?i)no gurobi licen[cs]e|(open|find|read).* licen[cs]e file");

    private LicenceProblem() {}

    /** The case and its remedy, with Gurobi's own words in brackets. */
    static String explain(String error) {
        if (BUSY.matcher(error).find()) {
            return "There is a licence, but all its tokens are in use (" + error
                    + "). Try again when one is free. A sweep takes one for each of its --threads.";
        }
        if (UNREACHABLE.matcher(error).find()) {
            return "Its licence server did not answer (" + error + "). Check the network, and the server's name in the"
                    + " licence file.";
        }
        if (MISSING.matcher(error).find()) {
            return "It found no licence (" + error + "). Install one, or set GRB_LICENSE_FILE to one.";
        }
        return "It did not start (" + error + "). Check that the licence is valid for this machine and version;"
                + " GRB_LICENSE_FILE picks another.";
    }
}
