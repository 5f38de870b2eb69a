package org.lotwise.policy;

/** A policy whose rules are all fixed in advance, and which so fits in a policy file. {@link Policy#fixed} gives it. */
public sealed interface FixedPolicy extends Policy permits RsPolicy, RqPolicy, SsPolicy, BandPolicy {}
