"""Writes reference.npz: the weights of a two-layer classifier, a batch, and what NumPy makes of it in float64."""
import numpy as np

rng = np.random.default_rng(0)
x, w1, b1, w2 = (rng.normal(size=shape).astype(np.float32) / 2 for shape in [(5, 8), (8, 16), (16,), (16, 3)])
logits = np.tanh(x.astype(np.float64) @ w1 + b1) @ w2
probabilities = np.exp(logits) / np.exp(logits).sum(axis=1, keepdims=True)
np.savez_compressed("reference.npz", x=x, w1=w1, b1=b1, w2=w2, probabilities=probabilities, classes=logits.argmax(axis=1))
