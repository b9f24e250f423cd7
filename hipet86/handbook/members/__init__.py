"""What beams and shells share: supports, stations and diagrams."""
