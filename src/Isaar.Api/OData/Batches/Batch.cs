using Isaar.Api.Http;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Common;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.OData.Batches;

/// <summary>One request of a batch.</summary>
/// <param name="Url">As it was given: absolute, relative, or after the <c>$id</c> of an earlier request.</param>
internal sealed record BatchPart(string? Id, string Method, string Url, IHeaderDictionary Headers)
{
    public IReadOnlyList<string> DependsOn { get; init; } = [];

    /// <summary>The requests of one atomicity group succeed or fail together.</summary>
    public string? Group { get; init; }
}

internal sealed record BatchAnswer(BatchPart Part, Reply Reply);

/// <summary>Several reads of one snapshot, under one deadline and one limit on size.</summary>
internal sealed class Batch(ODataRequest outer, List<BatchPart> parts, bool isJson)
{
    private static readonly string[] InheritedHeaders = ["OData-MaxVersion", "OData-Isolation", "Isolation"];
    private readonly List<BatchAnswer> answers = [];
    private readonly Dictionary<string, string> paths = [];

    public static async Task<Batch> ReadAsync(
        ODataRequest request,
        byte[] body,
        Limits limits,
        CancellationToken cancellation
    )
    {
        request.CheckHeaders();
        _ = MediaTypeHeaderValue.TryParse(request.Headers.ContentType.ToString(), out var type);
        var mediaType = type?.MediaType.Value?.ToLowerInvariant();
        if (!HttpMethods.IsPost(request.Method) || mediaType is not ("application/json" or "multipart/mixed"))
        {
            throw Refusal.Bad(new Message("odata-body-type", "$batch", "multipart/mixed, application/json"));
        }

        var isJson = mediaType == "application/json";
        var parts = isJson ? JsonBatch.Read(body) : await MultipartBatch.ReadAsync(type!, body, cancellation);
        if (parts.Count > limits.OdataBatchRequests)
        {
            var variable = Limits.VariableOf(nameof(Limits.OdataBatchRequests));
            var message = new Message("odata-batch-too-many", limits.OdataBatchRequests, variable);
            throw new ProblemException(StatusCodes.Status413PayloadTooLarge, message);
        }

        return new(request, parts, isJson);
    }

    public static ProblemException Malformed() => Refusal.Bad(new Message("odata-batch-malformed"));

    public Reply Answer(Session session, string root)
    {
        // Unless the client says otherwise, a multipart batch ends at its first error and a JSON batch goes on.
        var preference = outer.Preference("continue-on-error");
        var goesOn = preference is null
            ? isJson
            : !preference.Value.Equals("false", StringComparison.OrdinalIgnoreCase);
        try
        {
            foreach (var part in parts)
            {
                session.Cancellation.ThrowIfCancellationRequested();
                var reply = AnswerPart(session, root, part).WithHeader("OData-Version", outer.Version);
                answers.Add(new(part, reply));
                session.Answered += reply.Body.Length;
                if (reply.Failed && !goesOn)
                {
                    break;
                }
            }

            var settled = answers.ConvertAll(WithItsGroup);
            var whole = AnswersInJson() ? JsonBatch.Write(settled) : MultipartBatch.Write(settled);
            return preference is null ? whole : whole.WithHeader("Preference-Applied", preference.ToString());
        }
        finally
        {
            answers.ForEach(answer => answer.Reply.Dispose());
        }
    }

    private static Reply FailedDependency(string? id) =>
        Reply.Error(StatusCodes.Status424FailedDependency, new Message("odata-batch-dependency", id));

    // A JSON batch is answered in JSON, unless the client takes only multipart.
    private bool AnswersInJson()
    {
        var accepted = outer.Accepted(outer.ReadOptions());
        var json = accepted.Exists(type => type.MatchesMediaType("application/json"));
        var multipart = accepted.Exists(type => type.MatchesMediaType("multipart/mixed"));
        return isJson && (json || !multipart);
    }

    private Reply AnswerPart(Session session, string root, BatchPart part)
    {
        if (part.DependsOn.FirstOrDefault(id => !Succeeded(id)) is { } failed)
        {
            return FailedDependency(failed);
        }

        try
        {
            var reply = ODataRequestHandler.Answer(session, root, RequestOf(root, part));
            return HttpMethods.IsHead(part.Method) ? reply with { Body = default } : reply;
        }
        catch (Exception e) when (ODataRoutes.Refused(e) is { } refusal)
        {
            return refusal;
        }
    }

    private ODataRequest RequestOf(string root, BatchPart part)
    {
        var url = ODataRequestHandler.Relative(root, part.Url).Split('?', 2);
        var segments = Uri.UnescapeDataString(url[0]).Split('/');
        if (segments[0] is ['$', .. var id] && paths.TryGetValue(id, out var earlier))
        {
            segments[0] = earlier;
        }

        var path = string.Join('/', segments);
        if (part.Id is not null)
        {
            paths[part.Id] = path;
        }

        foreach (var name in InheritedHeaders.Where(outer.Headers.ContainsKey))
        {
            part.Headers.TryAdd(name, outer.Headers[name]);
        }

        return new(part.Method, path, url.ElementAtOrDefault(1) ?? "", part.Headers);
    }

    private bool Succeeded(string idOrGroup)
    {
        var named = answers.FindAll(answer => answer.Part.Id == idOrGroup || answer.Part.Group == idOrGroup);
        return named.Count > 0 && !named.Exists(answer => answer.Reply.Failed);
    }

    private BatchAnswer WithItsGroup(BatchAnswer answer) =>
        answer is { Part.Group: { } group, Reply.Failed: false } && !Succeeded(group)
            ? answer with
            {
                Reply = FailedDependency(group),
            }
            : answer;
}
