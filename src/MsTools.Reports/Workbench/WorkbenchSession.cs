using System.Collections.Concurrent;
using System.Net;
using MsTools.Reports.Html;

namespace MsTools.Reports.Workbench;

/// <summary>
/// One workbench, from its first request until the user leaves. Make it and run it on the pipeline's thread.
/// </summary>
public sealed class WorkbenchSession : IDisposable
{
    private readonly ConcurrentDictionary<string, AnalysisResult> results = new();
    private readonly PipelineThread pipeline = new();
    private readonly int spectrumCount;
    private readonly WorkContext work;
    private readonly PageConnections connections;
    private readonly WorkbenchState state;
    private readonly LocalServer server;
    private readonly SharedDraft draft;
    private volatile bool isDone;

    public WorkbenchSession(IReadOnlyList<Spectrum> spectra, WorkbenchOptions options, WorkContext work)
    {
        this.work = work;
        spectrumCount = spectra.Count;
        connections = new(options.Patience);
        state = new(spectra, options, work);
        draft = new(state.FirstDraft);
        server = new(options.Port, AnswerAsync);
    }

    /// <summary>Where the page is. The address holds the token.</summary>
    public Uri Address => server.Address;

    /// <summary>Works for the page until it is closed, and returns the recipe, unfitted.</summary>
    public Recipe Run()
    {
        // A job runs on the pipeline's thread, which looks at Ctrl+C only between jobs. Stopping the server abandons
        // the job.
        using var interruption = work.Cancellation.Register(server.Dispose);
        pipeline.WorkUntil(() => isDone || connections.IsDeserted, work.Cancellation);
        return state.Result(draft.Current, work);
    }

    public void Dispose()
    {
        server.Dispose();
        pipeline.Dispose();
    }

    private async Task<Reply> AnswerAsync(Request request, CancellationToken abandoned)
    {
        connections.Notice();
        try
        {
            return request.Method switch
            {
                "GET" => await GetAsync(request.Target, abandoned),
                "POST" => await PostAsync(
                    request,
                    new()
                    {
                        Threads = work.Threads,
                        Cancellation = abandoned,
                        OnProgress = connections.Report,
                    }
                ),
                _ => Reply.Fault(HttpStatusCode.MethodNotAllowed, "The workbench answers only GET and POST."),
            } ?? Reply.Fault(HttpStatusCode.NotFound, "The workbench has no such page.");
        }
        catch (MsToolsException fault)
        {
            return Reply.Json(new { Error = fault.Message });
        }
        catch (Exception fault) when (fault is not (RefusalException or OperationCanceledException))
        {
            // A bug of ours must not cost the user the settings, so the workbench says so and goes on.
            return Reply.Fault(
                HttpStatusCode.InternalServerError,
                $"MsTools failed with {fault.GetType().Name}: {fault.Message} Your settings are kept."
            );
        }
    }

    private async Task<Reply?> GetAsync(string target, CancellationToken abandoned) =>
        target switch
        {
            "setup" => await pipeline.Run(() => state.Setup(draft.Current, results), abandoned),
            "connections" => connections.Join(abandoned),
            "validation.html"
            or "clustering.html" when results.TryGetValue(Path.GetFileNameWithoutExtension(target), out var result) =>
                new("text/html", result.Page) { Policy = $"{HtmlPage.Policy}; frame-ancestors 'self'" },
            _ => PageFiles.Find(target),
        };

    private async Task<Reply?> PostAsync(Request request, WorkContext job)
    {
        if (request.Target is not ("preview" or "fit" or "validation" or "clustering" or "done"))
        {
            return null;
        }

        var sent = Draft.Parse(request.Body, spectrumCount);
        draft.Accept(sent);
        return request.Target switch
        {
            "preview" or "fit" => await pipeline.Run(
                () => state.Preview(sent, request.Target == "fit" ? job : null),
                job.Cancellation
            ),
            "done" => Reply.Json(new { }) with { Continuation = _ => EndAsync() },
            _ => await AnalyseAsync(request.Target, sent, job),
        };
    }

    private Task EndAsync()
    {
        isDone = true;
        server.Dispose();
        return Task.CompletedTask;
    }

    private async Task<Reply> AnalyseAsync(string kind, Draft sent, WorkContext job)
    {
        var result = await await pipeline.Run(
            () => state.Analyse(sent, clusters: kind == "clustering", job),
            job.Cancellation
        );
        results[kind] = result with { Draft = sent };
        return Reply.Json(result);
    }
}
