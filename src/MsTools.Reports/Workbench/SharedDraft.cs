using System.Net;

namespace MsTools.Reports.Workbench;

/// <summary>
/// The one draft of a workbench, which a tab may replace only if it has seen all the changes of the others.
/// </summary>
internal sealed class SharedDraft(Draft first)
{
    private readonly Lock gate = new();
    private string? editor;

    public Draft Current { get; private set; } = first;

    public void Accept(Draft sent)
    {
        lock (gate)
        {
            if (sent.Tab is not null && sent.Tab != editor && sent.Revision < Current.Revision)
            {
                throw new RefusalException(HttpStatusCode.Conflict, "The recipe was changed in another tab.");
            }

            var isChange = sent.Changes(Current);
            editor = isChange ? sent.Tab : editor;
            Current = sent with { Revision = Current.Revision + (isChange ? 1 : 0) };
        }
    }
}
