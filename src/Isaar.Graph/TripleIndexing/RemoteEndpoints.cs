using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>The SPARQL endpoints that the operator lets SERVICE ask. A query must name one exactly as it is listed.</summary>
internal sealed partial class RemoteEndpoints : IRemoteEndpoints
{
    public const string Variable = "ISAAR_SPARQL_SERVICES";

    private static readonly Lazy<HttpClient> Client = new(() =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                AutomaticDecompression = DecompressionMethods.All,
                PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        }
    );

    private readonly string[] listed;

    /// <param name="addresses">Separated by spaces or commas.</param>
    public RemoteEndpoints(string? addresses)
    {
        listed = (addresses ?? "").Split([' ', ',', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries);
        foreach (var address in listed)
        {
            if (!Uri.TryCreate(address, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
            {
                throw new IsaarException(new Message("service-address-invalid", Variable, address));
            }
        }
    }

    public bool Any => listed.Length > 0;

    public static RemoteEndpoints FromEnvironment() => new(Environment.GetEnvironmentVariable(Variable));

    public bool Lists(string endpoint) => listed.Contains(endpoint);

    public List<Dictionary<string, Term>> Ask(
        string endpoint,
        string query,
        TimeSpan patience,
        long mostBytes,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience > TimeSpan.Zero ? patience : TimeSpan.Zero);
        try
        {
            return Solutions(FetchAsync(endpoint, query, mostBytes, deadline.Token).GetAwaiter().GetResult());
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Failure("sparql-service-slow", endpoint);
        }
        catch (HttpRequestException e) when (e.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw Failure("sparql-service-too-large", endpoint, mostBytes >> 20);
        }
        catch (Exception e) when (e is HttpRequestException or IOException)
        {
            throw Failure("sparql-service-unreachable", endpoint);
        }
        catch (Exception e)
            when (e is JsonException or KeyNotFoundException or InvalidOperationException or InvalidDataException)
        {
            throw Failure("sparql-service-unreadable", endpoint);
        }
    }

    private static QueryException Failure(string code, params object[] arguments) =>
        new(QueryFailure.Remote, new QueryMessage(code, arguments));

    private static async Task<byte[]> FetchAsync(
        string endpoint,
        string query,
        long mostBytes,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, endpoint);
        request.Content = new FormUrlEncodedContent([new("query", query)]);
        request.Headers.Accept.ParseAdd("application/sparql-results+json");
        request.Headers.UserAgent.ParseAdd("Isaar");
        using var response = await Client
            .Value.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation)
            .ConfigureAwait(false);
        var status = (int)response.StatusCode;
        if (!response.IsSuccessStatusCode)
        {
            throw Failure(
                status is >= 300 and < 400 ? "sparql-service-redirect" : "sparql-service-status",
                endpoint,
                status
            );
        }

        await response
            .Content.LoadIntoBufferAsync(Math.Min(mostBytes, int.MaxValue), cancellation)
            .ConfigureAwait(false);
        return await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
    }

    private static List<Dictionary<string, Term>> Solutions(byte[] json)
    {
        using var document = JsonDocument.Parse(json);
        var rows = document.RootElement.GetProperty("results").GetProperty("bindings").EnumerateArray();
        return
        [
            .. rows.Select(row =>
                row.EnumerateObject()
                    .DistinctBy(cell => cell.Name)
                    .ToDictionary(cell => cell.Name, cell => TermOf(cell.Value))
            ),
        ];
    }

    private static Term TermOf(JsonElement cell)
    {
        string? Field(string name) => cell.TryGetProperty(name, out var field) ? field.GetString() : null;
        var value = Field("value") ?? throw new JsonException();
        return (Field("type"), Field("xml:lang"), Field("datatype")) switch
        {
            ("uri", _, _) => Term.Iri(Escaping.LegalIri(value)),
            ("bnode", _, _) => Term.Blank(value),
            (not ("literal" or "typed-literal"), _, _) => throw new JsonException(),
            (_, { } language, _) when LanguageTag().IsMatch(language) => Term.Literal(value, language),
            (_, null, { } datatype) => Term.Typed(value, Escaping.LegalIri(datatype)),
            _ => Term.Literal(value),
        };
    }

    [GeneratedRegex(@"\A[a-zA-Z]+(?:-[a-zA-Z0-9]+)*\z")]
    private static partial Regex LanguageTag();
}
