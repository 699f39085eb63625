using System.Globalization;
using System.Text.Json;
using Isaar.Api.Http;
using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Common;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.OData;

/// <summary>Answers one request that reads.</summary>
/// <param name="root">The address of the service, with its final slash.</param>
internal sealed class ODataRequestHandler(Session session, string root, ODataRequest request, Options options)
{
    public static Reply Answer(Session session, string root, ODataRequest request)
    {
        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            return Reply.ReadOnly();
        }

        request.CheckHeaders();
        var options = request.ReadOptions();
        if (options.Snapshot is { } snapshot && snapshot != session.Reader.Head.ToString(CultureInfo.InvariantCulture))
        {
            throw new ProblemException(StatusCodes.Status410Gone, new Message("odata-snapshot-gone"));
        }

        var segments = Segments(request.Path);
        if (segments is ["$entity", .. var type])
        {
            if (Segments(Relative(root, options["$id"] ?? "")) is not [[.., ')'] entity])
            {
                throw Refusal.Bad(new Message("odata-entity-id"));
            }

            segments = [entity, .. type];
            options = options.Without("$id");
        }

        return new ODataRequestHandler(session, root, request, options).Answer(segments);
    }

    /// <summary>The part of an address that follows the service root. It may be absolute, a path, or relative already.</summary>
    public static string Relative(string root, string address)
    {
        string[] roots = [root, new Uri(root).AbsolutePath];
        if (roots.FirstOrDefault(start => address.StartsWith(start, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return address[found.Length..];
        }

        var absolute =
            address.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
            || address.StartsWith("https://", StringComparison.OrdinalIgnoreCase);
        return absolute ? throw Refusal.Bad(new Message("odata-foreign-address", address, root)) : address;
    }

    private static string[] Segments(string path) => [.. Syntax.Split(path, '/').Where(segment => segment.Length > 0)];

    private Reply Answer(string[] segments)
    {
        if (segments is [] or ["$metadata"])
        {
            options.AllowOnly("/" + string.Concat(segments));
            return segments is [] ? ServiceDocument() : MetadataDocument();
        }

        var target = Target.Resolve(session, segments, options);
        var address = root + new PathString("/" + string.Join('/', segments)).ToUriComponent()[1..];
        return target switch
        {
            { IsSingle: false, Rest: [] } => Collection(target, address),
            { IsSingle: false, Set.IsComplex: false, Rest: ["$ref"] } => References(target, address),
            { IsSingle: false, Rest: ["$count"] } => Count(target),
            { IsSingle: true, Key: null, Rest: [] or ["$ref"] } => Reply.NoContent,
            { IsSingle: true, Rest: [] } => Single(target, segments[^1]),
            { IsSingle: true, Rest: ["$ref"] } => Reference(target),
            { IsSingle: true, Key: not null } => Property(target),
            _ => throw target.UnknownRest(),
        };
    }

    private Reply ServiceDocument()
    {
        var sets = EntitySets.All.Select(set => new
        {
            name = set.Name,
            kind = "EntitySet",
            url = set.Name,
        });
        return Document("", (json, _) =>
        {
            json.WritePropertyName("value");
            JsonSerializer.Serialize(json, sets);
        });
    }

    // Some clients ask for JSON first out of habit, and then read XML.
    private Reply MetadataDocument()
    {
        var accepted = request.Accepted(options);
        if (accepted.Exists(type => type.MatchesMediaType("application/xml") || type.MatchesMediaType("text/xml")))
        {
            return new(new(MetadataDocuments.Xml(session.Limits)), "application/xml; charset=utf-8");
        }

        if (accepted.Exists(type => type.MatchesMediaType("application/json")))
        {
            return Reply.Json(json => MetadataDocuments.WriteJson(session.Limits, json));
        }

        var offer = new Message("odata-format", "application/xml, application/json");
        throw new ProblemException(StatusCodes.Status406NotAcceptable, offer);
    }

    private Reply Collection(Target target, string address)
    {
        options.AllowOnly(
            target.Set.Name,
            [.. Options.OfLists, "$select", "$expand", "$apply", "$compute", "$skiptoken"]
        );
        var query = QueryOf(target, options);
        return Document(ContextUrl.Of(query, request.Version), (_, writer) =>
            writer.Collection("", query, target.Key, ExpansionForm.Entities, () => address)
        );
    }

    private Reply References(Target target, string address)
    {
        options.AllowOnly("$ref", [.. Options.OfLists, "$skiptoken"]);
        var query = QueryOf(target, options);
        return Document("#Collection($ref)", (_, writer) =>
            writer.Collection("", query, target.Key, ExpansionForm.References, () => address)
        );
    }

    private Reply Count(Target target)
    {
        // The standard says that paging and order do not change a count.
        options.AllowOnly(
            "/$count",
            "$filter",
            "$search",
            "$apply",
            "$compute",
            "$top",
            "$skip",
            "$orderby",
            "$expand"
        );
        return Reply.Number(QueryOf(target, options).Count(target.Key));
    }

    private Reply Single(Target target, string segment)
    {
        options.AllowOnly(segment, "$select", "$expand", "$compute");
        var query = QueryOf(target, options);
        return Document(ContextUrl.Of(query, request.Version) + "/$entity", (_, writer) =>
            writer.Properties(query, First(query, target), ExpansionForm.Entities)
        );
    }

    private Reply Reference(Target target)
    {
        options.AllowOnly("$ref");
        var query = QueryOf(target, options);
        return Document("#$ref", (_, writer) =>
            writer.Properties(query, First(query, target), ExpansionForm.References)
        );
    }

    private Reply Property(Target target)
    {
        var suffix = target.Rest is [_, .., "$value" or "$count"] ? target.Rest[^1] : null;
        var path = target.Set.FieldsAlong(suffix is null ? target.Rest : target.Rest[..^1])
            ?? throw target.UnknownRest();
        var field = path[^1];
        var chosen = Selection.Of(session, field, options);
        var entity = First(QueryOf(target, new Options([("$select", path[0].Name)])), target);
        using var body = entity.Parse();
        var value = entity.Read(path[0], target.Set.Holder(body));
        foreach (var part in path.Skip(1))
        {
            value = value is JsonElement holder ? entity.Read(part, holder) : null;
        }

        return (suffix, field) switch
        {
            ("$count", { Many: true }) => Reply.Number(ValueWriter.Matching(chosen, value).Count),
            ("$count", _) or ("$value", { Many: true } or { Shape: not null }) => throw Refusal.Bad(
                new Message("odata-option-misplaced", suffix, field.Name)
            ),
            (_, { Many: false }) when value is null => Reply.NoContent,
            ("$value", _) when value is JsonElement { ValueKind: JsonValueKind.String } text => Reply.Text(
                text.GetString()!
            ),
            ("$value", _) when value is JsonElement stored => Reply.Text(stored.GetRawText()),
            ("$value", _) => Reply.Text(Primitives.Text(field.Kind, value!)!),
            (_, { Many: false, Shape: not null }) => Document(ContextUrl.Of(field), (_, writer) =>
                writer.Values.Properties(chosen.Parts, entity, (JsonElement)value!)
            ),
            _ => Document(ContextUrl.Of(field), (_, writer) => writer.Values.Property("", chosen, entity, value)),
        };
    }

    private Query QueryOf(Target target, Options given) =>
        new(session, target.Set, given, target.Scope, target.Filters);

    private Entity First(Query query, Target target) =>
        query.Rows(target.Key, 1).FirstOrDefault() ?? throw Target.Missing(session, target.Set, target.Key!);

    private Reply Document(string fragment, Action<Utf8JsonWriter, EntityWriter> write)
    {
        var format = JsonFormat.Choose(request.Accepted(options));
        var preference = request.Preference("maxpagesize");
        var pageSize = PageSize(preference);
        var reply = Reply.Json(
            json =>
            {
                json.WriteStartObject();
                if (format.Level != MetadataLevel.None)
                {
                    json.WriteString("@odata.context", $"{root}$metadata{fragment}");
                }

                var writer = new EntityWriter(json, session, root, format)
                {
                    PreferredPageSize = pageSize,
                    Isolated = request.Isolation is not null || options.Snapshot is not null,
                };
                write(json, writer);
                json.WriteEndObject();
            },
            format.ContentType
        );
        return pageSize is null
            ? reply
            : reply.WithHeader("Preference-Applied", FormattableString.Invariant($"{preference!.Name}={pageSize}"));
    }

    private int? PageSize(NameValueHeaderValue? preference)
    {
        if (!int.TryParse(preference?.Value.Value, CultureInfo.InvariantCulture, out var size) || size <= 0)
        {
            return null;
        }

        return Math.Min(size, Math.Max(session.Limits.PageSize, session.Limits.LargestPageSize));
    }
}
