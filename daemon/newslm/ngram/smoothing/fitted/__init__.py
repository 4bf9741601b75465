"""The default method: counts mixed with weights that are fitted on held-out text.

After Chelba and Pereira 2015. With k the n-gram's Kneser-Ney count in all text, and D its discount,

    m(hw)  = (k - D)·exp g(features of hw)
    α(h)   = (Σ D + the counts of unknown words)·exp g′(features of h)
    P(w|h) = (m(hw) + α(h)·P(w|h′)) / (Σ m(h·) + α(h))

The features are counts in each window of the text. Where g and g′ are zero, this is Kneser-Ney.
"""
