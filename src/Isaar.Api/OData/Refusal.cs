using Isaar.Api.Http;

namespace Isaar.Api.OData;

internal static class Refusal
{
    public static ProblemException Bad(string message) =>
        new(StatusCodes.Status400BadRequest, new("odata-refused", message));

    public static ProblemException NotFound(string message) =>
        new(StatusCodes.Status404NotFound, new("odata-refused", message));

    /// <summary>Valid OData that this service does not offer.</summary>
    public static ProblemException Unsupported(string what, string instead) =>
        new(StatusCodes.Status501NotImplemented, new("odata-refused", $"{what} is not supported. {instead}"));
}
