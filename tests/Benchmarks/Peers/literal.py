"""Two methods that no package offers, written plainly in NumPy, as a researcher would from the papers."""

import numpy as np


def standardize(values, half_window=500):
    """Satten et al. (2004): each point, less the weighted local median, over the weighted interquartile range."""
    result = np.zeros(len(values))
    for i in range(len(values)):
        window = np.arange(max(0, i - half_window + 1), min(len(values), i + half_window))
        distinct, place = np.unique(values[window], return_inverse=True)
        shares = np.cumsum(np.bincount(place, half_window**2 - (window - i) ** 2))
        lower, median, upper = np.interp([0.25, 0.5, 0.75], shares / shares[-1], distinct)
        result[i] = (values[i] - median) / (upper - lower) if upper > lower else 0
    return result


def accuracy(committee, x, y, learning, test):
    """A committee maps columns to thresholds. Its votes are fixed on the learning rows."""
    above = x[:, list(committee)] > list(committee.values())
    first_is_above = above[learning & y].mean(axis=0) >= above[learning & ~y].mean(axis=0)
    right = (above[test] == first_is_above) == y[test, None]
    return np.mean(2 * right.sum(axis=1) > len(committee))


def best_threshold(values, y):
    order = np.argsort(values)
    lead = np.cumsum(np.where(y[order], 1 / y.sum(), -1 / (~y).sum()))
    return values[order[np.abs(lead).argmax()]]


def evolve_committee(x, y, generations=1000, size=200, most=10, parsimony=0.02):
    """Reynès et al. (2008), for two classes. Returns the training accuracy of the fittest committee."""
    random = np.random.default_rng(1)
    rows, columns = x.shape
    best = [best_threshold(values, y) for values in x.T]

    def cross(one, other):
        one, other = list(one.items()), list(other.items())
        start, end = sorted(random.integers(0, most + 1, 2))
        one[start:end], other[start:end] = other[start:end], one[start:end]
        return dict(one), dict(other)

    def mutate(committee):
        choice, column = random.random(), list(committee)[random.integers(len(committee))]
        if choice < 0.3 and len(committee) > 1:
            del committee[column]
        elif choice < 0.6 and len(committee) < most:
            column = random.integers(columns)
            committee[column] = best[column]
        else:
            committee[column] = x[random.integers(rows), column]

    population = [{column: best[column] for column in random.integers(columns, size=random.integers(1, most + 1))} for _ in range(size)]
    for generation in range(generations):
        for i in range(1, int(0.8 * size), 2):
            population[i], population[i + 1] = cross(population[i], population[i + 1])
        share = 0.1 + 0.8 * abs(generation / generations - 0.75) / 0.75
        for i in 1 + np.flatnonzero(random.random(size - 1) < share):
            mutate(population[i])

        learning = random.random(rows) < 0.7
        fitness = [accuracy(one, x, y, learning, ~learning) + parsimony * (most - len(one)) / (most - 1) for one in population]
        ranks = np.argsort(np.argsort(fitness))
        parents = [ranks.argmax(), *random.choice(size, size - 1, p=ranks / ranks.sum())]
        population = [dict(population[parent]) for parent in parents]

    everything = np.ones(rows, bool)
    return accuracy(population[0], x, y, everything, everything)
