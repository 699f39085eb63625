using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Api.Http;
using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.Features;

namespace Isaar.Api.Editing;

/// <summary>Marks a route that needs <c>If-Match</c>, or heeds it if it is there.</summary>
internal sealed record NeedsVersion(bool Optional = false);

/// <summary>One request to keep records: who sends it, what they may see, and which version they saw.</summary>
internal sealed class EditRequest(HttpContext context, Store store, string? name)
{
    private const string PublicMark = "-public";
    private const string PositionMark = "-t";
    private const int ShownFaults = 20;

    public HttpContext Context => context;

    public Store Store => store;

    public bool SignedIn => name is not null;

    public ChangeAttribution Signature =>
        new(name!, context.Request.Query["reason"]) { Cancellation = context.RequestAborted };

    public Drafts Drafts => new(store, Signature, context.RequestServices.GetRequiredService<Limits>());

    /// <summary>Whether the body that was read says in so many words that the record is public.</summary>
    public bool AsksForPublic { get; private set; }

    public bool SawPublicView => IfMatch?.EndsWith(PublicMark, StringComparison.Ordinal) == true;

    /// <summary>The tag of a version, or of a merge's two; null for <c>*</c> or none.</summary>
    public string? Tag => IfMatch is null or "*" ? null : Parts[0];

    private string? IfMatch =>
        context.Request.Headers.IfMatch.ToString().Trim() is { Length: > 0 } tag
            ? tag.Replace("W/", "", StringComparison.Ordinal).Trim('"')
            : null;

    private string[] Parts => (SawPublicView ? IfMatch![..^PublicMark.Length] : IfMatch!).Split(PositionMark, 2);

    public static async ValueTask<EditRequest?> BindAsync(HttpContext context)
    {
        // A wrong token must not pass for none, since the public view would then pass for the whole record.
        if (await context.AuthenticateAsync() is { Failure: { } failure })
        {
            throw failure;
        }

        var name = context.User.Identity?.Name;
        var writes = !HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method);
        if (writes)
        {
            context.RequestServices.GetRequiredService<TokenAuthenticator>().CountWrite(name!);
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
                (long)context.RequestServices.GetRequiredService<Limits>().UploadMegabytes << 20;
        }

        context.Response.Headers.CacheControl = "no-store";
        return new(context, context.RequestServices.GetRequiredService<Store>(), name);
    }

    public StoreReader Read() => store.Read(includePrivate: SignedIn);

    /// <summary>What <c>If-Match</c> says of this key. It must be there.</summary>
    public ExpectedVersion Saw(string key)
    {
        if (IfMatch is null)
        {
            throw new ProblemException(StatusCodes.Status428PreconditionRequired, new Message("if-match-required"));
        }

        using var reader = Read();
        return Tag is null
            ? default
            : new(
                VersionTags.Version(reader, key, Tag),
                Parts is [_, var position] ? VersionTags.Position(reader, position) : null
            );
    }

    /// <summary>Sets the ETag. That of a list of relations or links also has the journal position of their last change.</summary>
    public void SetVersion(string key, int number, long? lastChange = null)
    {
        using var reader = Read();
        context.Response.Headers.ETag =
            $"\"{VersionTags.OfVersion(reader, key, number)}{(lastChange is { } position ? PositionMark + VersionTags.OfPosition(reader, position) : "")}{(SignedIn ? "" : PublicMark)}\"";
    }

    public string Link(string path) => $"{context.Request.PathBase}/api/{path}";

    /// <summary>One page of a list that is paged by <c>offset</c>.</summary>
    public Listing<T> Page<T>(List<T> items, int? offset, int total)
    {
        var request = context.Request;
        var end = Math.Clamp(offset ?? 0, 0, total) + items.Count;
        var next = QueryString
            .Create(request.Query.Where(pair => pair.Key != "offset"))
            .Add("offset", FormattableString.Invariant($"{end}"));
        return new(items, end < total ? request.PathBase + request.Path + next : null);
    }

    /// <summary>Reads the body. A misspelt property is refused, since saving without it would lose what was typed.</summary>
    public async Task<T> BodyAsync<T>(params string[] ignored)
    {
        JsonObject? json = null;
        try
        {
            json =
                await JsonNode.ParseAsync(
                    context.Request.Body,
                    documentOptions: new() { AllowDuplicateProperties = false },
                    cancellationToken: context.RequestAborted
                ) as JsonObject
                ?? throw new JsonException("Expected an object.");
            Array.ForEach(ignored, property => json.Remove(property));
            var unknown = new List<Finding>();
            var value = JsonForm.Read<T>(JsonSerializer.SerializeToElement(json), unknown);
            AsksForPublic = Spelling.Parse<Visibility>(json["visibility"]?.ToString()) == Visibility.Public;
            return unknown.Count == 0
                ? value
                : throw new RefusalException(
                    RefusalKind.Invalid,
                    new Message("body-property-unknown", unknown[0].Detail.Arguments[0])
                );
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var faults =
                json is null || e is not JsonException ? [] : BodyFaults.Of<T>(json).Take(ShownFaults).ToList();
            var cause = faults.Count == 0 ? e.Message : string.Join(' ', faults.Select(fault => fault.Message));
            throw new RefusalException(RefusalKind.Malformed, new Message("body-malformed", cause), faults);
        }
    }
}
