"""Magnitudes as one multi-frame DICOM file, through pydicom.

It is a secondary capture, since the raw data says nothing of the sequence or the patient.
"""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim._version import __version__
from mlkrim.scans.geometry import Geometry, voxel_to_patient
from mlkrim.utils.errors import require

BRIGHTEST, MOST_BYTES = 65535, 2**32 - 2
# The standard requires these, and allows them to be empty.
UNKNOWN = (
    "PatientName PatientID PatientBirthDate PatientSex StudyDate StudyTime StudyID "
    "ReferringPhysicianName AccessionNumber SeriesNumber Laterality PatientOrientation"
)


def write_dicom(target: Path, magnitudes: np.ndarray, slices: Sequence[Geometry] = ()) -> None:
    """Write (slice, frame, y, x) magnitudes, slice by slice, in 16 bits with their scale."""
    from pydicom import uid

    require(
        2 * magnitudes.size <= MOST_BYTES, "The images exceed DICOM's 4 GB: write each `slice`."
    )
    count, frames, rows, columns = magnitudes.shape
    slope, now = float(magnitudes.max()) / BRIGHTEST or 1.0, datetime.now()
    file = _items(
        **dict.fromkeys(UNKNOWN.split()),
        SOPClassUID=uid.MultiFrameGrayscaleWordSecondaryCaptureImageStorage,
        SOPInstanceUID=uid.generate_uid(None),
        StudyInstanceUID=uid.generate_uid(None),
        SeriesInstanceUID=uid.generate_uid(None),
        Modality="MR",
        ConversionType="WSD",
        ImageType=["DERIVED", "SECONDARY"],
        SeriesDescription="mlkrim: research, not for diagnosis",
        SecondaryCaptureDeviceSoftwareVersions=__version__,
        InstanceNumber=1,
        ContentDate=f"{now:%Y%m%d}",
        ContentTime=f"{now:%H%M%S}",
        BurnedInAnnotation="NO",
        PresentationLUTShape="IDENTITY",
        RescaleSlope=_decimal(slope),
        RescaleIntercept=0,
        RescaleType="US",
        NumberOfFrames=count * frames,
    )[0]
    stored = np.rint(magnitudes / slope).astype("<u2").reshape(-1, rows, columns)
    file.set_pixel_data(stored if len(stored) > 1 else stored[0], "MONOCHROME2", 16)
    file.NumberOfFrames = len(stored)
    if len(stored) > 1:
        file.FrameIncrementPointer = "PerFrameFunctionalGroupsSequence"
    shared, each = _items(), []
    for place, frame in np.ndindex(count, frames):
        order = _items(
            StackID="1", InStackPositionNumber=place + 1, TemporalPositionIndex=frame + 1
        )
        each += _items(FrameContentSequence=order)
    if slices:
        across, down, thickness = map(_decimal, slices[0].voxel)
        file.PixelSpacing = [down, across]
        measures = _items(PixelSpacing=[down, across], SliceThickness=thickness)
        shared[0].PixelMeasuresSequence = measures
    if slices and (affine := voxel_to_patient(slices, (rows, columns))) is not None:
        affine = np.diag([-1, -1, 1, 1]) @ affine  # DICOM's axes run left and posterior
        directions = [*map(_decimal, slices[0].directions[:2].ravel())]
        shared[0].PlaneOrientationSequence = _items(ImageOrientationPatient=directions)
        file.FrameOfReferenceUID, file.PositionReferenceIndicator = uid.generate_uid(None), None
        for number, own in enumerate(each):
            corner = [*map(_decimal, (affine @ [0, 0, number // frames, 1])[:3])]
            own.PlanePositionSequence = _items(ImagePositionPatient=corner)
    file.SharedFunctionalGroupsSequence, file.PerFrameFunctionalGroupsSequence = shared, each
    file.save_as(target, enforce_file_format=True)


def _items(**elements: Any) -> list[Any]:
    """A sequence of one data set."""
    from pydicom import Dataset

    item = Dataset()
    for keyword, value in elements.items():
        setattr(item, keyword, value)
    return [item]


def _decimal(value: float) -> str:
    """Within DICOM's 16 characters."""
    return f"{value:.9g}"
