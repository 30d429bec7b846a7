namespace MsTools.Core.Recipes;

/// <summary>Runs a merge step: one outcome for each sample, in the order in which the samples first appear.</summary>
public static class SampleMerger
{
    /// <summary>Equal for the spectra that the step joins. Null for one that stays alone, whatever its name.</summary>
    public static object? KeyOf(RecipeStep step, Spectrum spectrum) =>
        By(step) is null && spectrum.Sample is not null
            ? (spectrum.Sample, spectrum.SampleParent)
            : GroupName(By(step), spectrum);

    public static bool JoinsClasses(RecipeStep step) => By(step) == nameof(Spectrum.Class);

    /// <summary>The Metadata name by which the step merges, if it does.</summary>
    public static string? MetadataKey(RecipeStep step) => JoinsClasses(step) ? null : By(step);

    /// <summary>
    /// The sample, the class or the metadata value of the spectrum, as <see cref="IKeyedMerge.By"/> says.
    /// </summary>
    public static string? GroupName(string? by, Spectrum spectrum) =>
        by switch
        {
            null => spectrum.Sample,
            nameof(Spectrum.Class) => spectrum.Class,
            _ => LabelText.Clean(spectrum.Metadata.GetValueOrDefault(by)),
        };

    internal static StepOutcome[] Merge(RecipeStep step, StepOutcome[] outcomes, WorkContext work)
    {
        // Joining queries by their known classes would give the answer away.
        var staysApart = work.HidesClasses && JoinsClasses(step);
        StepOutcome[][] samples =
        [
            .. outcomes
                .Index()
                .GroupBy(
                    entry => (staysApart ? null : KeyOf(step, entry.Item.Spectrum)) ?? entry.Index,
                    entry => entry.Item
                )
                .Select(sample => WithoutEmpty(step, [.. sample], work)),
        ];
        var merged = work.Map("Merging replicates", samples.Length, index => Merge(step, samples[index]));
        WarnOfLost(step, samples, work);
        WarnOfNamesakes(step, samples, work);
        WarnOfMixedClasses(step, samples, work);
        return staysApart
            ?
            [
                .. merged.Zip(outcomes, (one, query) =>
                    one with
                    {
                        Spectrum = one.Spectrum with { Name = query.Spectrum.Name },
                    }
                ),
            ]
            : merged;
    }

    private static string? By(RecipeStep step) => (step.Action as IKeyedMerge)?.By;

    private static bool IsEmpty(Spectrum spectrum) => !spectrum.Intensity.AsSpan().ContainsAnyExcept(0.0);

    /// <summary>A spot that gave nothing is no measurement of zero, and would pull the mean down.</summary>
    private static StepOutcome[] WithoutEmpty(RecipeStep step, StepOutcome[] sample, WorkContext work)
    {
        var replicates = sample.Passed();
        if (replicates.All(IsEmpty) || !replicates.Any(IsEmpty) || step.Action is not IKeyedMerge)
        {
            return sample;
        }

        if (!step.IsRevised())
        {
            work.Warn(
                "empty replicate",
                $"'{replicates.First(IsEmpty).Name}' is empty, and this older recipe averages its zeros in. Leave it "
                    + "out, or train the model again."
            );
            return sample;
        }

        return Array.ConvertAll(sample, one =>
            one.Passed && IsEmpty(one.Spectrum)
                ? one with
                {
                    Reason = "It is empty: it has no points, or they are all zero.",
                }
                : one
        );
    }

    private static void WarnOfLost(RecipeStep step, StepOutcome[][] samples, WorkContext work)
    {
        var lost = samples
            .Where(sample => sample.Any(replicate => replicate.Passed))
            .SelectMany(sample => sample)
            .Where(replicate => !replicate.Passed);
        foreach (var (spectrum, reason, _) in lost)
        {
            work.Warn(
                "lost replicate",
                $"'{spectrum.Name}' was left out of {(By(step) is null ? "the sample" : "the group")} "
                    + $"'{GroupName(By(step), spectrum)}': {reason}"
            );
        }
    }

    private static void WarnOfNamesakes(RecipeStep step, StepOutcome[][] samples, WorkContext work)
    {
        var recurring = samples
            .Select(sample => sample[0].Spectrum.Sample)
            .OfType<string>()
            .CountBy(name => name)
            .Where(name => name.Value > 1)
            .ToList();
        if (By(step) is null && recurring.Count > 0)
        {
            work.Warn(
                "sample folders of one name",
                "Samples of one name lie in different folders or runs, and were not merged: "
                    + $"{DisplayText.Some(recurring.Select(name => name.Key))}. "
                    + "If they are replicates, name the sample with -Pattern or -SampleSheet of Import-Spectrum."
            );
        }
    }

    private static void WarnOfMixedClasses(RecipeStep step, StepOutcome[][] samples, WorkContext work)
    {
        if (MetadataKey(step) is not { } key)
        {
            return;
        }

        var mixed = samples
            .Where(sample => sample.Passed().Select(one => one.Class).OfType<string>().Distinct().Count() > 1)
            .ToList();
        if (mixed.Count > 0)
        {
            work.Warn(
                "group of several classes",
                $"The spectra of {DisplayText.Some(mixed.Select(sample => GroupName(key, sample[0].Spectrum)!))} are "
                    + "of several classes, "
                    + "so what was merged has none. Give it one with Set-SpectrumLabel."
            );
        }
    }

    private static StepOutcome Merge(RecipeStep step, StepOutcome[] sample)
    {
        Spectrum Named(Spectrum replicate) =>
            replicate with
            {
                Name = GroupName(By(step), replicate) ?? replicate.Name,
            };
        var replicates = sample.Passed();
        if (replicates.Length == 0)
        {
            return sample[0] with { Spectrum = Named(sample[0].Spectrum) };
        }

        return RecipeRunner.Attempt(step, Named(replicates[0]), () =>
        {
            RecipeMatch.RequireSame(replicates);
            var joint = replicates[0] with { Origin = JointOrigin(replicates), RawPoints = null };
            return RecipeRunner.Recorded(step, joint, ((IMergeStep)step.Action!).Merge(replicates));
        });
    }

    // Replicates together may show a weak peak that none shows alone. Only blanks add up to a blank.
    private static SpectrumOrigin JointOrigin(Spectrum[] replicates) =>
        new(
            replicates.Aggregate(0L, (sum, replicate) => unchecked(sum + replicate.Origin.Fingerprint)),
            MassRange.Common(replicates.Select(replicate => replicate.Origin.Range).OfType<MassRange>()),
            Signal: replicates.Length == 1 || replicates.All(replicate => replicate.Origin.Signal is [])
                ? replicates[0].Origin.Signal
                : null,
            CutOffMz: replicates.Min(replicate => replicate.Origin.CutOffMz)
        );
}
