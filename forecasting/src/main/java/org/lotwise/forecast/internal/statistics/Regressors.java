package org.lotwise.forecast.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lotwise.forecast.internal.FitOptions;
import org.lotwise.internal.Text;

/**
 * The regressors of mean demand: a constant, a linear trend, and a season of sine waves whose size may grow with time.
 *
 * @param length of the history
 */
public record Regressors(int length, boolean trend, double season, int harmonics, boolean growing) {
    private static final int MOST_HARMONICS = 12;
    private static final int LONGEST_IN_FULL = 53;

    /**
     * The regressors to choose from: a trend unless the user says not, with every season that the history can support.
     */
    public static List<Regressors> candidates(int length, double season, FitOptions options) {
        int most = (int) Math.min(season / 2, options.harmonics().orElse(Math.min(MOST_HARMONICS, length / 4)));
        boolean trend = options.trend().orElse(true);
        List<Regressors> candidates = new ArrayList<>();
        for (int harmonics = options.harmonics().isPresent() ? most : 0; harmonics <= most; harmonics++) {
            candidates.add(new Regressors(length, trend, season, harmonics, false));
            if (trend
                    && harmonics > 0
                    && length >= 4 * season
                    && options.harmonics().isEmpty()) {
                candidates.add(new Regressors(length, true, season, harmonics, true));
            }
        }
        if (options.harmonics().isEmpty() && most < (int) (season / 2) && season <= LONGEST_IN_FULL) {
            // A short, sharp peak takes every wave.
            candidates.add(new Regressors(length, trend, season, (int) (season / 2), false));
        }
        return candidates;
    }

    public Regressors withoutTrend() {
        return new Regressors(length, false, season, harmonics, growing);
    }

    public Regressors withoutSeason() {
        return new Regressors(length, trend, season, 0, false);
    }

    public int count() {
        return firstWave() + waves() * (growing ? 2 : 1);
    }

    /**
     * The regressors of the period with that index, from 0. Time is 0 in the last period of the history, and −1 just
     * before the first.
     */
    double[] at(int index) {
        double[] row = new double[count()];
        double time = (index + 1.0 - length) / length;
        row[0] = 1;
        if (trend) {
            row[1] = time;
        }
        for (int wave = 0; wave < waves(); wave++) {
            int harmonic = wave / 2 + 1;
            double angle = 2 * Math.PI * harmonic * (index % season) / season;
            row[firstWave() + wave] = wave % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
            if (growing) {
                row[firstWave() + waves() + wave] = time * row[firstWave() + wave];
            }
        }
        return row;
    }

    /** Each regressor over the history. */
    public double[][] columns() {
        double[][] columns = new double[count()][length];
        for (int index = 0; index < length; index++) {
            double[] row = at(index);
            for (int term = 0; term < row.length; term++) {
                columns[term][index] = row[term];
            }
        }
        return columns;
    }

    public double mean(double[] coefficients, int index) {
        return LeastSquares.dot(at(index), coefficients);
    }

    public double seasonalPart(double[] coefficients, int index) {
        double[] row = at(index);
        Arrays.fill(row, 0, firstWave(), 0);
        return LeastSquares.dot(row, coefficients);
    }

    /** Empty, or a phrase that starts with a comma. */
    public String describeSeason() {
        return harmonics == 0
                ? ""
                : ", " + (growing ? "changing " : "") + "season of " + Text.number(Math.rint(100 * season) / 100);
    }

    private int firstWave() {
        return trend ? 2 : 1;
    }

    /** At half the season the sine is 0 in every period. */
    private int waves() {
        return harmonics == 0 ? 0 : 2 * harmonics - (season - 2 * harmonics < 0.1 ? 1 : 0);
    }
}
