namespace MsTools.Commands;

/// <summary>
/// Writes the spectra of a source that may never end, in batches of one file or one sample. A cmdlet that merges
/// replicates cannot wait for the end of such input, so it learns through a <see cref="Listener"/> where a batch ends.
/// </summary>
/// <remarks>
/// No spectrum is marked as having a successor. If a filter dropped that successor, a step would still be holding
/// spectra when their file is recorded as done.
/// </remarks>
internal sealed class LiveFeed(Cmdlet source)
{
    [ThreadStatic]
    private static LiveFeed? writing;

    private readonly HashSet<Listener> holders = [];
    private bool isLastOfBatch;

    /// <summary>Whether a cmdlet still holds spectra, because the last of their batch never reached it.</summary>
    public bool IsHeldUp => holders.Count > 0;

    public void Write(IEnumerable<Spectrum> batch)
    {
        using var spectra = batch.GetEnumerator();
        for (var hasMore = spectra.MoveNext(); hasMore; )
        {
            var spectrum = spectra.Current;
            hasMore = spectra.MoveNext();
            var outer = writing;
            writing = this;
            isLastOfBatch = !hasMore;
            try
            {
                source.WriteObject(spectrum);
            }
            finally
            {
                writing = outer;
            }
        }
    }

    /// <summary>Make it with its cmdlet, before any input arrives.</summary>
    internal sealed class Listener
    {
        // A pipeline that starts while a feed writes, as inside ForEach-Object, has input of its own and an end of its
        // own.
        private readonly LiveFeed? outer = writing;
        private readonly Dictionary<string, int> batchOfSample = [];
        private int batch;

        /// <summary>
        /// Call this for each spectrum that is kept for merging. If it is true, merge and write all that are kept.
        /// </summary>
        public bool EndsBatch(string name, string? sample, WorkContext work)
        {
            if (writing is not { } feed || feed == outer)
            {
                return false;
            }

            WarnIfLate(name, sample, work);
            if (!feed.isLastOfBatch)
            {
                feed.holders.Add(this);
                return false;
            }

            feed.holders.Remove(this);
            batch++;
            return true;
        }

        private void WarnIfLate(string name, string? sample, WorkContext work)
        {
            if (sample is not null && !batchOfSample.TryAdd(sample, batch) && batchOfSample[sample] != batch)
            {
                batchOfSample[sample] = batch;
                work.Warn(
                    $"'{name}' is not merged with the earlier replicates of '{sample}', "
                        + "which have been passed on. To wait for replicates, give Watch-SpectrumFolder more "
                        + "-ReplicateSeconds, and a -Pattern or -SampleSheet that tells each file's sample."
                );
            }
        }
    }
}
