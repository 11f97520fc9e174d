"""Filling from the past alone: a Kalman filter, corrected and calibrated on hidden readings."""
