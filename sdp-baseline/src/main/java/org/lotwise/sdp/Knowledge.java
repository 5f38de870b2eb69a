package org.lotwise.sdp;

/**
 * What demand so far has told a policy.
 *
 * @param shift how far it has moved the coming period's mean, and with it every level of that period
 */
record Knowledge(State state, double shift) {
    static final Knowledge NONE = new Knowledge(State.ZERO, 0);
}
