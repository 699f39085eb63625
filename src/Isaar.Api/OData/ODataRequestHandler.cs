using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Isaar.Api.Http;
using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.OData;

/// <summary>Answers one request.</summary>
internal sealed class ODataRequestHandler(HttpContext context, Session session)
{
    private static readonly MediaTypeHeaderValue JsonType = new("application/json");
    private readonly Options options = new(
        context.Request.Query.SelectMany(pair => pair.Value.Select(value => (pair.Key, value ?? "")))
    );
    private readonly string root = RootOf(context.Request, session);

    public Reply To(string path)
    {
        // Routing decodes all but the slash, which a period such as '1800/1810' holds.
        string[] segments =
        [
            .. Options
                .Split(path.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase), '/')
                .Where(segment => segment.Length > 0),
        ];
        if (segments is [] or ["$metadata"])
        {
            options.AllowOnly("the description of the service");
            return segments is [] ? ServiceDocument() : MetadataDocument();
        }

        var target = Target.Resolve(session, segments, options);
        return target switch
        {
            { Rest: [.., "$ref"] } => throw Refusal.Unsupported("$ref", "Use $select=id."),
            { IsSingle: false, Rest: [] } => Collection(
                target,
                root + new PathString("/" + string.Join('/', segments)).ToUriComponent()[1..]
            ),
            { IsSingle: false, Rest: ["$count"] } => Count(target),
            { IsSingle: true, Rest: [] } => Single(target),
            { IsSingle: true } => Property(target),
            _ => throw Refusal.NotFound($"A collection has no '{string.Join('/', target.Rest)}'."),
        };
    }

    // Behind a proxy only the base URI knows the address; called directly under another name, only the request knows what the client can reach.
    private static string RootOf(HttpRequest request, Session session) =>
        string.Equals(new Uri(session.Iris.Base).Authority, request.Host.Value, StringComparison.OrdinalIgnoreCase)
        || (
            request.Headers.Keys.Any(name => name.Contains("Forwarded", StringComparison.OrdinalIgnoreCase))
            && Publication.GivenBaseUri(session.Reader) is not null
        )
            ? session.Iris.Route("odata/")
            : UriHelper.BuildAbsolute(request.Scheme, request.Host, request.PathBase, "/odata/");

    private static string Projected(Query query) =>
        query.Set.Name
        + (query.Set.Base is null ? "" : $"/{Metadata.Namespace}.{query.Set.TypeName}")
        + (query.Projection is { Length: > 0 } list ? $"({list})" : "");

    private Query QueryOf(Target target, Options? other = null) =>
        new(session, target.Set, other ?? options, target.Scope);

    private Reply ServiceDocument() => Document("", (json, _) =>
        {
            json.WritePropertyName("value");
            JsonSerializer.Serialize(
                json,
                EntitySet.All.Select(set => new
                {
                    name = set.Name,
                    kind = "EntitySet",
                    url = set.Name,
                })
            );
        });

    private Reply MetadataDocument() =>
        Wanted().Select(type => type.SubType.Value).FirstOrDefault(type => type is "json" or "xml" or "*") switch
        {
            "json" => Reply.Json(Metadata.WriteJson),
            null => throw new ProblemException(
                StatusCodes.Status406NotAcceptable,
                new("odata-refused", "$metadata is application/xml or application/json.")
            ),
            _ => new(new(Metadata.Xml()), "application/xml; charset=utf-8"),
        };

    private Reply Collection(Target target, string address)
    {
        var query = QueryOf(target);
        return Document("#" + Projected(query), (_, writer) =>
            writer.Collection("", query, target.Key, PageSize(), () => address)
        );
    }

    private Reply Count(Target target)
    {
        // The standard says that paging and order do not change a count.
        options.AllowOnly("a count", "$filter", "$search", "$top", "$skip", "$orderby", "$expand");
        return Reply.Text(QueryOf(target).Count(target.Key).ToString(CultureInfo.InvariantCulture));
    }

    private Reply Single(Target target)
    {
        options.AllowOnly("one entity", "$select", "$expand");
        var query = QueryOf(target);
        return Document($"#{Projected(query)}/$entity", (_, writer) =>
            writer.Properties(query, query.Rows(target.Key, 1).First())
        );
    }

    private Reply Property(Target target)
    {
        var query = QueryOf(target, new Options([]));
        using var whole = Reply.Json(json =>
        {
            json.WriteStartObject();
            new EntityWriter(json, session, root, MetadataLevel.None).Properties(
                query,
                query.Rows(target.Key, 1).First()
            );
            json.WriteEndObject();
        });
        var value = JsonSerializer.Deserialize<JsonElement>(whole.Body.ToArray());
        var suffix = target.Rest is [_, .., "$value" or "$count"] ? target.Rest[^1] : null;
        var field = new Field("") { Shape = new("", target.Set.Fields) };
        foreach (var name in suffix is null ? target.Rest : target.Rest[..^1])
        {
            field = (field.Many ? null : field.Shape?.Fields.FirstOrDefault(part => part.Name == name))
                ?? throw Refusal.NotFound(
                    $"{target.Set.TypeName} has no '{string.Join('/', target.Rest)}'. $metadata lists its properties and functions."
                );
            value = value.ValueKind == JsonValueKind.Null ? value : value.GetProperty(name);
        }

        options.AllowOnly("a property");
        return (suffix, value.ValueKind) switch
        {
            (_, JsonValueKind.Null) => new(default, null, StatusCodes.Status204NoContent),
            ("$count", JsonValueKind.Array) => Reply.Text(
                value.GetArrayLength().ToString(CultureInfo.InvariantCulture)
            ),
            ("$value", not (JsonValueKind.Array or JsonValueKind.Object)) => Reply.Text(
                value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText()
            ),
            (not null, _) => throw Refusal.Bad($"{suffix} does not apply to {field.Name}."),
            _ => Document(
                field.Many ? $"#Collection({Metadata.TypeNameOf(field)})" : "#" + Metadata.TypeNameOf(field),
                (json, _) =>
                {
                    foreach (
                        var (name, part) in value.ValueKind == JsonValueKind.Object
                            ? value.EnumerateObject().Select(part => (part.Name, part.Value))
                            : [("value", value)]
                    )
                    {
                        json.WritePropertyName(name);
                        part.WriteTo(json);
                    }
                }
            ),
        };
    }

    private Reply Document(string fragment, Action<Utf8JsonWriter, EntityWriter> write)
    {
        var type = Wanted().FirstOrDefault(type => type.MatchesMediaType(JsonType.MediaType))
            ?? throw new ProblemException(
                StatusCodes.Status406NotAcceptable,
                new("odata-refused", "This service answers in application/json.")
            );
        var asked = type
            .Parameters.FirstOrDefault(parameter => parameter.Name.Value is "odata.metadata" or "metadata")
            ?.Value.Value;
        var level = Spelling.Parse<MetadataLevel>(asked) ?? MetadataLevel.Minimal;
        return Reply.Json(
            json =>
            {
                json.WriteStartObject();
                if (level != MetadataLevel.None)
                {
                    json.WriteString("@odata.context", $"{root}$metadata{fragment}");
                }

                write(json, new EntityWriter(json, session, root, level));
                json.WriteEndObject();
            },
            $"application/json; odata.metadata={level.Spelled()}; charset=utf-8"
        );
    }

    /// <summary>The media types that the client takes, best first.</summary>
    private IEnumerable<MediaTypeHeaderValue> Wanted() =>
        options["$format"] is { } format
            ? MediaTypeHeaderValue.TryParse(format.Contains('/') ? format : "application/" + format, out var type)
                ? [type]
                : []
            : context
                .Request.GetTypedHeaders()
                .Accept.DefaultIfEmpty(new("*/*"))
                .Where(type => type.Quality != 0)
                .OrderByDescending(type => type.Quality ?? 1);

    private int PageSize()
    {
        foreach (var preference in context.Request.Headers.GetCommaSeparatedValues("Prefer"))
        {
            if (
                preference.Split('=', StringSplitOptions.TrimEntries)
                    is [var name and ("odata.maxpagesize" or "maxpagesize"), var text]
                && int.TryParse(text, CultureInfo.InvariantCulture, out var size)
                && size > 0
            )
            {
                size = Math.Min(size, Math.Max(session.Limits.PageSize, session.Limits.LargestPageSize));
                context.Response.Headers["Preference-Applied"] = string.Create(
                    CultureInfo.InvariantCulture,
                    $"{name}={size}"
                );
                return size;
            }
        }

        return session.Limits.PageSize;
    }
}
