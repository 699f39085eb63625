using Isaar.Api.Hosting;

namespace Isaar.Api.OData;

internal static class Refusal
{
    public static ProblemException Bad(string message) => new(StatusCodes.Status400BadRequest, message);

    public static ProblemException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    /// <summary>Valid OData that this service does not offer.</summary>
    public static ProblemException Unsupported(string what, string instead) => new(StatusCodes.Status501NotImplemented, $"{what} is not supported. {instead}");
}
