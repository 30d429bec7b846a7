namespace MsTools.Commands;

/// <summary>
/// Writes the spectra of a source that may never end, in numbered batches of one file or one sample. Through a
/// <see cref="Listener"/>, each later cmdlet learns where a batch ends, and tells which batches it still holds.
/// </summary>
/// <remarks>
/// No spectrum is marked as having a successor. If a filter dropped that successor, a step would still be holding
/// spectra when their file is recorded as done.
/// </remarks>
/// <param name="onLateRelease">Runs when a cmdlet has let go of its input after the source has ended.</param>
internal sealed class LiveFeed(Cmdlet source, Action onLateRelease)
{
    // Several at once, when a cmdlet lets go of what it has kept from one watch after another.
    [ThreadStatic]
    private static LiveFeed[]? writing;

    private readonly Dictionary<Listener, int> oldestHeld = [];
    private readonly Action onLateRelease = onLateRelease;
    private bool isLastOfBatch;

    /// <summary>Whether the input that arrives now comes from a feed.</summary>
    public static bool IsWriting => writing is not null;

    /// <summary>The number of the batch that was written last.</summary>
    public int Batch { get; private set; }

    /// <summary>The batches before this one have gone through every cmdlet of ours.</summary>
    public int FirstUnfinished => oldestHeld.Values.DefaultIfEmpty(Batch + 1).Min();

    /// <summary>Whether results are only shown, as under -WhatIf.</summary>
    public bool IsRehearsal { get; set; }

    /// <summary>Why a cmdlet of ours could not save its input, even under -ErrorAction Ignore.</summary>
    public Exception? Failure { get; set; }

    /// <summary>The cmdlets that will keep their input until it ends.</summary>
    public IEnumerable<string> Collectors =>
        oldestHeld.Keys.Where(listener => !listener.FollowsBatches).Select(listener => listener.Name);

    public static void NoteFailure(Exception fault)
    {
        foreach (var feed in writing ?? [])
        {
            feed.Failure ??= fault;
        }
    }

    public void Write(IEnumerable<Spectrum> batch)
    {
        Batch++;
        using var spectra = batch.GetEnumerator();
        for (var hasMore = spectra.MoveNext(); hasMore; )
        {
            var spectrum = spectra.Current;
            hasMore = spectra.MoveNext();
            isLastOfBatch = !hasMore;
            AsWriters([this], () => source.WriteObject(spectrum));
        }

        isLastOfBatch = false;
    }

    private static void AsWriters(LiveFeed[] feeds, Action write)
    {
        var outer = writing;
        writing = [.. outer ?? [], .. feeds];
        try
        {
            write();
        }
        finally
        {
            writing = outer;
        }
    }

    /// <summary>Make it with its cmdlet, before any input arrives.</summary>
    internal sealed class Listener(PSCmdlet cmdlet)
    {
        // A pipeline that starts while a feed writes, as inside ForEach-Object, has input of its own and an end of its
        // own.
        private readonly LiveFeed[] outer = writing ?? [];
        private readonly Dictionary<string, int> batchOfSample = [];
        private readonly HashSet<LiveFeed> heldFeeds = [];
        private int keptBatch;

        public string Name => cmdlet.MyInvocation.MyCommand.Name;

        /// <summary>Whether the cmdlet lets go of each batch as it ends.</summary>
        public bool FollowsBatches => keptBatch > 0;

        private IEnumerable<LiveFeed> Writers => (writing ?? []).Except(outer);

        /// <summary>Call this after each input.</summary>
        public void NoteInput(bool isHeld)
        {
            if (Pipeline.IsRehearsal(cmdlet.MyInvocation))
            {
                Array.ForEach(writing ?? [], feed => feed.IsRehearsal = true);
            }

            foreach (var feed in Writers)
            {
                if (isHeld)
                {
                    Hold(feed);
                }
                else
                {
                    Release(feed);
                }
            }
        }

        /// <summary>Runs the end of the cmdlet. What it held is safe only if that succeeds.</summary>
        public void Finish(Action end)
        {
            if (heldFeeds.Count == 0)
            {
                end();
                return;
            }

            LiveFeed[] feeds = [.. heldFeeds];
            AsWriters(feeds, end);
            foreach (var feed in feeds)
            {
                Release(feed);
                feed.onLateRelease();
            }
        }

        /// <summary>Keeps a replicate for merging. Behind a feed, it merges as each batch ends.</summary>
        /// <param name="merge">Merges and writes all that are kept.</param>
        public void Gather(string name, string? sample, WorkContext work, Action keep, Action merge)
        {
            if (Writers.LastOrDefault() is not { } source)
            {
                keep();
                return;
            }

            // A filter may have dropped the last spectrum of the batch before.
            if (keptBatch != source.Batch && heldFeeds.Contains(source))
            {
                merge();
                Release(source);
            }

            keptBatch = source.Batch;
            WarnIfLate(name, sample, work);
            keep();
            if (source.isLastOfBatch)
            {
                merge();
            }
        }

        private void Hold(LiveFeed feed)
        {
            // What arrives may be older than the batch, if a cmdlet before this one had kept it.
            feed.oldestHeld.TryAdd(this, Math.Min(feed.Batch, feed.FirstUnfinished));
            heldFeeds.Add(feed);
        }

        private void Release(LiveFeed feed)
        {
            feed.oldestHeld.Remove(this);
            heldFeeds.Remove(feed);
        }

        private void WarnIfLate(string name, string? sample, WorkContext work)
        {
            if (sample is not null && !batchOfSample.TryAdd(sample, keptBatch) && batchOfSample[sample] != keptBatch)
            {
                batchOfSample[sample] = keptBatch;
                work.Warn(
                    $"'{name}' is not merged with the earlier replicates of '{sample}', "
                        + "which have been passed on. To wait for replicates, give Watch-SpectrumFolder more "
                        + "-ReplicateSeconds, and a -Pattern or -SampleSheet that tells each file's sample."
                );
            }
        }
    }
}
