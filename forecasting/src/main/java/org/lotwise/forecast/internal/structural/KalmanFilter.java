package org.lotwise.forecast.internal.structural;

/**
 * The mean and covariance of one structural model's state, period by period, in units of σ². The state is the level,
 * the slope, the two numbers of the ARMA deviation, and the effect of each period of the season. The error of the
 * estimated level, slope and season is in that covariance, and so in the forecast's.
 *
 * <p>A period takes time in proportion to the square of the state's size.
 */
final class KalmanFilter {
    /** The variance of a level about which nothing is known. */
    private static final double UNKNOWN = 1e7;

    private static final int LEVEL = 0;
    private static final int SLOPE = 1;
    private static final int DEVIATION = 2;
    private static final int CARRIED = 3;
    private static final int SEASON = 4;

    private final Dynamics dynamics;
    private final SeasonalState season;
    private final int size;
    private final double[] state;
    private final double[][] covariance;

    /** The covariance of the state with the open period's value. */
    private final double[] withValue;

    /** The open period's place in the season. */
    private int place;

    private int periods;
    private double variance;

    KalmanFilter(Dynamics dynamics, SeasonalState season) {
        this.dynamics = dynamics;
        this.season = season;
        size = SEASON + season.length();
        state = new double[size];
        withValue = new double[size];
        covariance = new double[size][size];
        covariance[SLOPE][SLOPE] = dynamics.trend().first();
        Dynamics.Deviation arma = dynamics.deviation();
        // The carried number is ar2·x_(t−1) + ma·e_t, the part of the next deviation that x_t does not show.
        covariance[DEVIATION][DEVIATION] = arma.variance();
        covariance[DEVIATION][CARRIED] = arma.ar2() * arma.autocovariance() + arma.ma() * arma.shock();
        covariance[CARRIED][DEVIATION] = covariance[DEVIATION][CARRIED];
        covariance[CARRIED][CARRIED] = arma.ar2() * arma.ar2() * arma.variance() + arma.ma() * arma.ma() * arma.shock();
        addToSeason(season.first());
    }

    /** Takes the level to be unknown, as at the start of the history or after a step in it, with that value to come. */
    void restartAt(double value) {
        state[LEVEL] += value - signal(state, place);
        covariance[LEVEL][LEVEL] += UNKNOWN;
    }

    /** The mean of the open period's value. It also prepares {@link #variance} and {@link #observe}. */
    double predict() {
        for (int i = 0; i < size; i++) {
            withValue[i] = signal(covariance[i], place);
        }
        variance = signal(withValue, place) + dynamics.noise();
        return signal(state, place);
    }

    double variance() {
        return variance;
    }

    /** Takes in the open period's value, given as its distance from the predicted mean. */
    void observe(double error) {
        double precision = 1 / variance;
        for (int i = 0; i < size; i++) {
            double gain = withValue[i] * precision;
            state[i] += gain * error;
            double[] row = covariance[i];
            for (int j = 0; j < row.length; j++) {
                row[j] -= gain * withValue[j];
            }
        }
    }

    /** Opens the next period. */
    void advance() {
        move(state);
        for (double[] row : covariance) {
            move(row);
        }
        moveRows();
        Dynamics.Deviation arma = dynamics.deviation();
        covariance[LEVEL][LEVEL] += dynamics.level();
        covariance[SLOPE][SLOPE] += dynamics.trend().shock();
        covariance[DEVIATION][DEVIATION] += arma.shock();
        covariance[DEVIATION][CARRIED] += arma.ma() * arma.shock();
        covariance[CARRIED][DEVIATION] += arma.ma() * arma.shock();
        covariance[CARRIED][CARRIED] += arma.ma() * arma.ma() * arma.shock();
        place = next(place);
        if (season.shock() > 0 && ++periods % SeasonalState.PERIODS_A_SHOCK == 0) {
            addToSeason(season.shock());
        }
    }

    /** The joint law of so many periods from the open one on, with σ² at that value. It uses the filter up. */
    JointMoments forecast(int horizon, double scale) {
        JointMoments moments = new JointMoments(horizon);
        for (int first = 0; first < horizon; first++) {
            moments.mean[first] = predict();
            moments.covariance[first][first] = scale * variance;
            int later = place;
            for (int period = first + 1; period < horizon; period++) {
                move(withValue);
                later = next(later);
                moments.covariance[period][first] = scale * signal(withValue, later);
            }
            advance();
        }
        return moments;
    }

    private double signal(double[] vector, int at) {
        return vector[LEVEL] + vector[DEVIATION] + (season.length() == 0 ? 0 : vector[SEASON + at]);
    }

    private int next(int at) {
        return at + 1 >= season.length() ? 0 : at + 1;
    }

    /** Multiplies a vector by the transition matrix. */
    private void move(double[] vector) {
        double deviation = vector[DEVIATION];
        vector[LEVEL] += vector[SLOPE];
        vector[SLOPE] *= dynamics.trend().damping();
        vector[DEVIATION] = dynamics.deviation().ar1() * deviation + vector[CARRIED];
        vector[CARRIED] = dynamics.deviation().ar2() * deviation;
    }

    /** Multiplies each column of the covariance by the transition matrix. */
    private void moveRows() {
        double damping = dynamics.trend().damping();
        double ar1 = dynamics.deviation().ar1();
        double ar2 = dynamics.deviation().ar2();
        double[] level = covariance[LEVEL];
        double[] slope = covariance[SLOPE];
        double[] deviation = covariance[DEVIATION];
        double[] carried = covariance[CARRIED];
        for (int j = 0; j < size; j++) {
            double before = deviation[j];
            level[j] += slope[j];
            slope[j] *= damping;
            deviation[j] = ar1 * before + carried[j];
            carried[j] = ar2 * before;
        }
    }

    private void addToSeason(double amount) {
        for (int i = 0; i < season.length(); i++) {
            double[] row = covariance[SEASON + i];
            double[] correlation = season.correlation()[i];
            for (int j = 0; j < correlation.length; j++) {
                row[SEASON + j] += amount * correlation[j];
            }
        }
    }
}
